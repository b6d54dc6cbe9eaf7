import type { Duplex } from 'node:stream';
import type { Dispatcher } from 'undici';
import type { LiveRoute } from '../admission/table.js';
import { answer, discardBody, isUploading, refuse } from '../answer.js';
import { bodyLength, type Exchange, type Transfer } from '../exchange.js';
import type { Refusal } from '../refusals.js';
import type { Outcome } from '../upstreams/balancer.js';
import type { Connection, Upstream } from '../upstreams/upstream.js';
import { requestHeaders } from './request-headers.js';
import { type Head, responseHead } from './response-headers.js';
import { openTunnel } from './tunnel.js';
import { hasSmallBody, readSmallBody, streamBody } from './upload.js';

/** Where an upstream's answer goes. */
export interface Receiver {
  /** `resume` is to be called when there is room again, after `write` has returned false. */
  head(head: Head, resume: () => void): void;
  write(chunk: Buffer): boolean;
  end(): void;
}

const SAFE_METHODS: ReadonlySet<string | undefined> = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE']);
const UNREACHABLE: Refusal = { code: 'upstream_unreachable', description: 'The service cannot be reached.' };

type Phase = 'reading' | 'connecting' | 'sent' | 'answering' | 'paused' | 'done';

/** One request's way to its upstream and back, over as many attempts as are safe. It is also undici's handler. */
export class UpstreamCall implements Transfer, Dispatcher.DispatchHandler {
  private phase: Phase = 'reading';
  private readonly tried: Upstream[] = [];
  private upstream: Upstream | undefined;
  private connection: Connection | undefined;
  /** Null when there is none, and undefined when it is streamed, and so can be sent only once. */
  private body: Buffer | null | undefined;
  private resent = false;
  private startedAt = 0;

  constructor(
    private readonly exchange: Exchange,
    private readonly route: LiveRoute,
    private readonly receiver: Receiver,
  ) {}

  start(): void {
    const { exchange } = this;
    exchange.transfer = this;
    exchange.movedAt = performance.now();
    if (bodyLength(exchange) === 0) this.begin(null);
    else if (hasSmallBody(exchange)) readSmallBody(exchange, (body) => this.phase === 'reading' && this.begin(body));
    else this.begin(undefined);
  }

  waitingFor(): 'client' | 'upstream' | undefined {
    const { phase, exchange } = this;
    if (phase === 'reading' || phase === 'paused' || phase === 'done') return 'client';
    if (exchange.streaming) return undefined;
    return phase === 'sent' && isUploading(exchange) && !exchange.request.isPaused() ? 'client' : 'upstream';
  }

  stop(refusal: Refusal): void {
    const { phase, exchange } = this;
    if (phase === 'done' && exchange.refusal && refusal.code !== 'request_timeout') return;
    this.cancel();
    if (exchange.streaming && phase === 'answering') {
      exchange.refusal = refusal;
      this.receiver.end();
    } else if (refusal.code === 'upstream_timeout' && phase !== 'answering') {
      this.note('failed');
      this.giveUp(refusal, false);
    } else refuse(exchange, refusal);
  }

  /** Drops the upstream's connection, which is how HTTP/1.1 cancels a request. */
  cancel(): void {
    this.phase = 'done';
    void this.connection?.client.destroy();
    this.connection = undefined;
  }

  private begin(body: Buffer | null | undefined): void {
    const { balancer } = this.route;
    this.body = body;
    this.startedAt = performance.now();
    const admitted = balancer.admits();
    const upstream = admitted ? balancer.pick(this.tried) : undefined;
    if (upstream) this.attempt(upstream);
    else {
      this.exchange.detail = admitted ? 'every upstream fails its health check' : 'the circuit is open';
      this.giveUp(UNREACHABLE, true);
    }
  }

  private attempt(upstream: Upstream): void {
    const { exchange } = this;
    this.phase = 'connecting';
    this.upstream = upstream;
    this.tried.push(upstream);
    this.connection = upstream.acquire();
    exchange.upstream = upstream.origin;
    exchange.movedAt = performance.now();
    const request: Dispatcher.DispatchOptions = {
      method: exchange.request.method ?? 'GET',
      path: (upstream.basePath + exchange.upstreamPath || '/') + exchange.query,
      headers: requestHeaders(exchange, this.route),
      body: this.body === undefined ? streamBody(exchange) : this.body,
      upgrade: exchange.webSocket ? 'websocket' : null,
    };
    this.connection.client.dispatch(request, this);
  }

  private note(outcome: Outcome): void {
    if (this.upstream) this.route.balancer.note(this.upstream, outcome);
  }

  private giveUp(refusal: Refusal, maySend: boolean): void {
    const { exchange, route } = this;
    const { fallback } = route.balancer;
    if (this.upstream && this.upstream !== fallback) route.balancer.conclude(true);
    this.phase = 'done';
    if (fallback && maySend && !this.tried.includes(fallback)) this.attempt(fallback);
    else if (route.fallback?.body === undefined) refuse(exchange, refusal);
    else {
      const { status, contentType, body } = route.fallback;
      exchange.refusal = refusal;
      answer(exchange, { status, headers: { 'content-type': contentType, 'cache-control': 'no-store' }, body });
    }
  }

  private answered(status: number, raw: Buffer[]): Head {
    const { exchange, route } = this;
    const upstream = this.upstream as Upstream;
    this.note('answered');
    if (upstream !== route.balancer.fallback) route.balancer.conclude(status >= 502 && status <= 504);
    this.phase = 'answering';
    exchange.movedAt = performance.now();
    exchange.upstreamTime = exchange.movedAt - this.startedAt;
    return responseHead(status, raw, exchange, route, upstream);
  }

  onConnect(): void {
    if (this.phase === 'connecting') this.phase = 'sent';
  }

  onHeaders(status: number, raw: Buffer[], resume: () => void): boolean {
    if (status < 200 || this.phase !== 'sent') return true;
    if (status > 599) throw new Error(`the answer has status ${status}`);
    const head = this.answered(status, raw);
    this.exchange.streaming = head.eventStream && !this.exchange.webSocket;
    this.receiver.head(head, () => {
      if (this.phase !== 'paused') return;
      this.phase = 'answering';
      this.exchange.movedAt = performance.now();
      resume();
    });
    // These have no body whatever their Content-Length says, which undici would take for a broken answer.
    if ((status === 304 || status === 204) && head.length) {
      this.cancel();
      this.receiver.end();
    }
    return true;
  }

  onData(chunk: Buffer): boolean {
    if (this.phase === 'done') return true;
    this.exchange.movedAt = performance.now();
    if (this.receiver.write(chunk)) return true;
    this.phase = 'paused';
    return false;
  }

  onComplete(): void {
    if (this.phase === 'done') return;
    this.phase = 'done';
    if (this.connection) this.upstream?.release(this.connection);
    this.connection = undefined;
    if (isUploading(this.exchange)) setImmediate(discardBody, this.exchange);
    this.receiver.end();
  }

  onUpgrade(status: number, raw: Buffer[] | string[] | null, socket: Duplex): void {
    void this.connection?.client.close();
    this.connection = undefined;
    openTunnel(this.exchange, this.answered(status, raw as Buffer[]), socket);
  }

  onError(error: NodeJS.ErrnoException): void {
    const { phase, exchange, route } = this;
    if (phase === 'done') return;
    this.cancel();
    exchange.detail = error.code ?? error.message;
    if (phase === 'answering' || phase === 'paused') {
      refuse(exchange, UNREACHABLE);
      return;
    }
    const mayHaveArrived = phase === 'sent';
    this.note(mayHaveArrived ? 'failed' : 'unreachable');
    const maySend =
      !mayHaveArrived || (SAFE_METHODS.has(exchange.request.method) && this.body !== undefined && !this.resent);
    this.resent ||= mayHaveArrived;
    // The same upstream again, if there is no other: it may only have closed an idle connection.
    const again = mayHaveArrived ? this.upstream : undefined;
    const next =
      maySend && this.upstream !== route.balancer.fallback ? (route.balancer.pick(this.tried) ?? again) : undefined;
    if (next) this.attempt(next);
    else this.giveUp(UNREACHABLE, maySend);
  }
}
