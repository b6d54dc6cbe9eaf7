import { type ClientHttp2Stream, constants, type IncomingHttpHeaders, type IncomingHttpStatusHeader } from 'node:http2';
import { addAbortSignal, Readable } from 'node:stream';
import { Dispatcher } from 'undici';
import { ordinaryFields, toFields } from '../http2/fields.js';
import type { Place, TakePlace } from './http2-pool.js';

type Heard = (headers: IncomingHttpHeaders & IncomingHttpStatusHeader, flags: number, raw?: string[]) => void;

const toBuffers = (raw: string[] = []): Buffer[] => ordinaryFields(raw).map((text) => Buffer.from(text, 'latin1'));

/** Only a stream that a signal destroys is reset with CANCEL at once. One signal for all is far cheaper than one each. */
const CANCELLED = AbortSignal.abort();

/** One HTTP/2 stream, in the place of an HTTP/1.1 connection. undici's own HTTP/2 cannot send while it receives. */
export class Http2Call extends Dispatcher {
  destroyed = false;
  private sent: ClientHttp2Stream | undefined;
  private upload: Readable | undefined;
  private handler: Dispatcher.DispatchHandler | undefined;

  constructor(
    private readonly takePlace: TakePlace,
    private readonly origin: URL,
  ) {
    super();
  }

  override dispatch(request: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler): boolean {
    this.handler = handler;
    const fail = (error: unknown): void => void this.destroy(error as Error);
    this.takePlace((place) => {
      try {
        if (this.destroyed) place.leave();
        else this.send(place, request, handler);
      } catch (error) {
        place.leave();
        fail(Object.assign(error as Error, { code: 'UND_ERR_INVALID_ARG' }));
      }
    }, fail);
    return true;
  }

  private send(place: Place, request: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler): void {
    const { method, path, body } = request;
    const head = toFields((request.headers as string[] | undefined) ?? []);
    head[':method'] = method;
    head[':scheme'] = this.origin.protocol.slice(0, -1);
    head[':authority'] = head.host ?? this.origin.host;
    head[':path'] = path;
    delete head.host;
    const stream = place.session.request(head, { endStream: !body });
    this.sent = stream;
    stream
      .once('response', place.noteAnswer)
      .once('close', () => place.leave(stream.rstCode === constants.NGHTTP2_CANCEL));
    handler.onConnect?.((error) => void this.destroy(error));
    this.listen(stream, handler);
    if (body instanceof Readable) {
      this.upload = body;
      body.pipe(stream);
      body.on('data', (chunk) => handler.onBodySent?.(chunk.length, 0));
    } else if (body) stream.end(body);
  }

  private listen(stream: ClientHttp2Stream, handler: Dispatcher.DispatchHandler): void {
    let trailers: Buffer[] = [];
    let heard = false;
    let whole = false;
    // Node ends a stream that was reset too. Only the order tells: a real end comes while the stream is open.
    const { push } = stream;
    stream.push = (chunk) => {
      whole ||= chunk === null && !stream.closed && !stream.destroyed;
      return push.call(stream, chunk);
    };
    /** An error in a listener would end the process. */
    const guarded =
      <Values extends unknown[]>(work: (...values: Values) => void) =>
      (...values: Values): void => {
        try {
          if (!this.destroyed) work(...values);
        } catch (error) {
          void this.destroy(error as Error);
        }
      };
    const onHead: Heard = ({ ':status': status = 0 }, _flags, raw) => {
      heard ||= status >= 200;
      handler.onResponseStarted?.();
      handler.onHeaders?.(status, toBuffers(raw), () => stream.resume(), '');
    };
    const onTrailers: Heard = (_fields, _flags, raw) => {
      trailers = toBuffers(raw);
    };
    const broken = (): void => {
      if (!this.handler) return;
      const code = stream.rstCode === constants.NGHTTP2_REFUSED_STREAM ? 'REFUSED_STREAM' : 'ECONNRESET';
      void this.destroy(Object.assign(new Error('the upstream refused the stream'), { code }));
    };
    const onEnd = (): void => {
      if (!heard || !whole) {
        broken();
        return;
      }
      this.handler = undefined;
      handler.onComplete?.(trailers as unknown as string[]);
      // The upstream has answered, and needs no more of the request.
      if (!stream.writableEnded || stream.aborted) void this.destroy();
    };
    stream.on('headers', guarded(onHead)).on('response', guarded(onHead)).on('trailers', onTrailers);
    stream.on(
      'data',
      guarded((chunk: Buffer) => handler.onData?.(chunk) === false && stream.pause()),
    );
    stream.on('end', guarded(onEnd)).on('error', broken).on('close', broken);
  }

  /** Resets the stream with CANCEL, unless it is over. */
  override async destroy(error?: Error | null | (() => void)): Promise<void> {
    const { handler, sent, upload } = this;
    this.destroyed = true;
    this.handler = undefined;
    if (sent && !sent.destroyed) addAbortSignal(CANCELLED, sent);
    upload?.unpipe(sent).destroy();
    handler?.onError?.(error instanceof Error ? error : new Error('the call was cancelled'));
  }

  override async close(): Promise<void> {}
}
