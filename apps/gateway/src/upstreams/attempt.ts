import type { Duplex } from 'node:stream';
import type { Dispatcher } from 'undici';
import type { Failure } from './itinerary.js';
import type { Connection, Upstream } from './upstream.js';

export interface AttemptListener {
  onInterim(): void;
  onHead(upstream: Upstream, status: number, raw: Buffer[], resume: () => void): void;
  /** False pauses the answer until `resume` is called. */
  onData(chunk: Buffer): boolean;
  onEnd(): void;
  onUpgrade(upstream: Upstream, raw: Buffer[], socket: Duplex): void;
  onFailure(upstream: Upstream, failure: Failure, detail: string): void;
}

/** One request to one upstream, as undici's handler. Once dropped it is silent, so it cannot disturb the next. */
export class Attempt implements Dispatcher.DispatchHandler {
  private connection: Connection | undefined;
  private heard = false;
  /** Whether the upstream may have received any of the request. */
  sent = false;

  constructor(
    readonly upstream: Upstream,
    private readonly listener: AttemptListener,
  ) {}

  send(request: Dispatcher.DispatchOptions): void {
    this.connection = this.upstream.acquire();
    this.connection.client.dispatch(request, this);
  }

  /** Closes the connection, which is how HTTP/1.1 cancels a request. */
  drop(): void {
    void this.takeConnection()?.client.destroy();
  }

  private takeConnection(): Connection | undefined {
    const { connection } = this;
    this.connection = undefined;
    return connection;
  }

  onConnect(): void {
    this.sent = true;
  }

  onResponseStarted(): void {
    this.heard = true;
  }

  onHeaders(status: number, raw: Buffer[], resume: () => void): boolean {
    if (!this.connection) return true;
    if (status > 599) throw new Error(`the answer has status ${status}`);
    if (status < 200) this.listener.onInterim();
    // undici's parsers cannot be nested, and Node may report room for this answer while another is being written.
    else this.listener.onHead(this.upstream, status, raw, () => queueMicrotask(resume));
    return true;
  }

  onData(chunk: Buffer): boolean {
    return !this.connection || this.listener.onData(chunk);
  }

  onComplete(): void {
    const connection = this.takeConnection();
    if (!connection) return;
    this.upstream.release(connection);
    this.listener.onEnd();
  }

  onUpgrade(_status: number, raw: Buffer[] | string[] | null, socket: Duplex): void {
    void this.takeConnection()?.client.close();
    this.listener.onUpgrade(this.upstream, raw as Buffer[], socket);
  }

  onError(error: NodeJS.ErrnoException): void {
    if (!this.connection) return;
    this.drop();
    const failure = this.heard ? 'unanswered' : this.sent ? 'broken' : 'unsent';
    this.listener.onFailure(this.upstream, failure, error.code ?? error.message);
  }
}
