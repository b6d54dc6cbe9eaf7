import type { Duplex } from 'node:stream';
import type { LiveRoute } from '../admission/table.js';
import { answer, isUploading, outlastUpload, refuse } from '../answer.js';
import { bodyLength, type Exchange, isDuplex, type Transfer } from '../exchange.js';
import type { Refusal } from '../refusals.js';
import { Attempt, type AttemptListener } from '../upstreams/attempt.js';
import { type Failure, silence } from '../upstreams/failure.js';
import { Itinerary } from '../upstreams/itinerary.js';
import type { Upstream } from '../upstreams/upstream.js';
import { excusesFailure, excusesStatus } from './blame.js';
import { passEarlyHints } from './early-hints.js';
import { explainSize, mayBeTooLarge, noteTaken } from './head-size.js';
import { requestHeaders } from './request-headers.js';
import { type Head, responseHead } from './response-headers.js';
import { passTrailers } from './trailers.js';
import { openTunnel, watchHandshake } from './tunnel.js';
import { hasSmallBody, readSmallBody, streamBody, whenBodyStarts } from './upload.js';

/** Where an upstream's answer goes. */
export interface Receiver {
  /** `resume` is to be called when there is room again, after `write` has returned false. */
  head(head: Head, resume: () => void): void;
  write(chunk: Buffer): boolean;
  end(): void;
}

const SAFE_METHODS: ReadonlySet<string | undefined> = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE']);
const UNREACHABLE: Refusal = { code: 'upstream_unreachable', description: 'The service cannot be reached.' };
const NO_INSTANCE: Refusal = { code: 'upstream_unreachable', description: 'No instance of the service is known.' };

type Phase = 'reading' | 'finding' | 'asking' | 'answering' | 'paused' | 'done';

/** One request's way to its upstream and back, over as many attempts as are safe. */
export class UpstreamCall implements Transfer, AttemptListener {
  private phase: Phase = 'reading';
  private readonly route: LiveRoute;
  private readonly itinerary: Itinerary;
  private attempt: Attempt | undefined;
  /** Null when there is none, and undefined when it is streamed, and so can be sent only once. */
  private body: Buffer | null | undefined;
  private startedAt = 0;
  private named: Head['named'];

  constructor(
    private readonly exchange: Exchange,
    private readonly receiver: Receiver,
  ) {
    this.route = exchange.route as LiveRoute;
    const repeatable = SAFE_METHODS.has(exchange.request.method) && hasSmallBody(exchange);
    this.itinerary = new Itinerary(this.route.balancer, repeatable);
  }

  start(): void {
    const { exchange } = this;
    exchange.transfer = this;
    exchange.movedAt = performance.now();
    if (exchange.webSocket) watchHandshake(exchange);
    if (bodyLength(exchange) === 0) this.begin(null);
    else if (hasSmallBody(exchange)) readSmallBody(exchange, (body) => this.phase === 'reading' && this.begin(body));
    else if (this.route.protocol === 'http2') this.begin(undefined);
    else whenBodyStarts(exchange, () => this.phase === 'reading' && this.begin(undefined));
  }

  waitingFor(): 'client' | 'upstream' | undefined {
    const { phase, exchange } = this;
    if (phase === 'reading' || phase === 'paused' || phase === 'done') return 'client';
    if (phase === 'finding') return undefined;
    // A call's upstream owes an answer once the client has said all.
    if (isDuplex(exchange))
      return phase === 'asking' && !(this.attempt?.sent && isUploading(exchange)) ? 'upstream' : undefined;
    if (exchange.streaming) return undefined;
    const wantsBody = phase === 'asking' && this.attempt?.sent && isUploading(exchange) && !exchange.request.isPaused();
    return wantsBody ? 'client' : 'upstream';
  }

  stop(refusal: Refusal): void {
    const { phase, exchange, attempt } = this;
    if (phase === 'done' && exchange.refusal && refusal.code !== 'request_timeout') return;
    if (attempt && refusal.code === 'upstream_timeout') {
      attempt.drop();
      this.onFailure(attempt, silence(attempt.sent, this.route.timeout), refusal);
      return;
    }
    this.cancel();
    if (phase === 'answering' && exchange.streaming && exchange.openEnded && !exchange.grpc) {
      exchange.refusal = refusal;
      this.onEnd();
    } else refuse(exchange, refusal);
  }

  cancel(): void {
    this.phase = 'done';
    this.attempt?.drop();
    this.itinerary.abandon();
  }

  private begin(body: Buffer | null | undefined): void {
    this.body = body;
    const { awaitInstances } = this.route.balancer;
    if (awaitInstances) {
      this.phase = 'finding';
      void awaitInstances().then(() => this.phase === 'finding' && this.askFirst());
    } else this.askFirst();
  }

  private askFirst(): void {
    this.startedAt = performance.now();
    const upstream = this.itinerary.first();
    this.exchange.detail ??= this.itinerary.obstacle;
    this.ask(upstream, this.route.balancer.upstreams.length === 0 ? NO_INSTANCE : UNREACHABLE);
  }

  private ask(upstream: Upstream | undefined, otherwise: Refusal): void {
    const { exchange, route } = this;
    exchange.movedAt = performance.now();
    if (!upstream) {
      this.giveUp(otherwise);
      return;
    }
    this.phase = 'asking';
    exchange.upstream = upstream.place;
    const request = {
      method: exchange.request.method ?? 'GET',
      path: (upstream.basePath + exchange.upstreamPath || '/') + exchange.query,
      headers: requestHeaders(exchange, route),
      body: this.body === undefined ? streamBody(exchange) : this.body,
      upgrade: exchange.webSocket ? 'websocket' : null,
      // Nothing ever queues behind it, so undici need not look at its queue when the head has come.
      blocking: false,
      // Or undici would connect anew for each Host.
      servername: route.preserveHost ? upstream.hostname : undefined,
    };
    this.attempt = new Attempt(upstream, request, this);
    this.attempt.send(exchange.movedAt);
  }

  private giveUp(refusal: Refusal): void {
    const { exchange, route } = this;
    this.phase = 'done';
    if (route.fallback?.body === undefined || exchange.grpc) refuse(exchange, refusal);
    else {
      const { status, contentType, body } = route.fallback;
      exchange.refusal = refusal;
      answer(exchange, { status, headers: { 'content-type': contentType, 'cache-control': 'no-store' }, body });
    }
  }

  private judge(attempt: Attempt, status: number): void {
    const { exchange, itinerary } = this;
    const { upstream } = attempt;
    if ((status >= 502 && status <= 504) || this.route.failOn?.includes(status)) {
      exchange.detail = `the upstream itself answered ${status}`;
      itinerary.answered(upstream, excusesStatus(exchange, attempt, status) ? 'excused' : 'unwell');
    } else itinerary.answered(upstream, 'well');
  }

  /** Puts the route's fallback in the place of an answer that `failOn` names, if this request can have it. */
  private fallsBack(attempt: Attempt, status: number): boolean {
    const { failOn, fallback, balancer } = this.route;
    if (!failOn?.includes(status)) return false;
    if (fallback?.body === undefined && !this.itinerary.canFallBack(attempt.upstream)) return false;
    this.judge(attempt, status);
    attempt.drop();
    this.ask(balancer.fallback, UNREACHABLE);
    return true;
  }

  private answered(attempt: Attempt, status: number, raw: Buffer[]): Head {
    const { exchange } = this;
    const { upstream, request } = attempt;
    this.judge(attempt, status);
    if (status < 400) noteTaken(upstream, request);
    else if (mayBeTooLarge(upstream, request, status)) this.suspectSize(attempt, `the upstream answered ${status}`);
    this.phase = 'answering';
    exchange.movedAt = performance.now();
    exchange.upstreamTime = exchange.movedAt - this.startedAt;
    return responseHead(status, raw, exchange, this.route, upstream);
  }

  private suspectSize({ upstream, request }: Attempt, what: string): void {
    const { text, ours } = explainSize(request, this.route);
    this.exchange.detail = `${what}. The request's headers are probably too large for it: ${text}`;
    if (ours && this.exchange.caller) this.route.balancer.warnOfSize(upstream, this.exchange.detail);
  }

  onInterim({ upstream }: Attempt, status: number, raw: Buffer[]): void {
    const { exchange } = this;
    exchange.movedAt = performance.now();
    if (status === 103 && this.route.earlyHints)
      passEarlyHints(exchange, responseHead(status, raw, exchange, this.route, upstream));
  }

  onHead(attempt: Attempt, status: number, raw: Buffer[], resume: () => void): void {
    if (this.fallsBack(attempt, status)) return;
    const head = this.answered(attempt, status, raw);
    this.named = head.named;
    this.exchange.streaming ||= head.eventStream && !this.exchange.webSocket;
    this.exchange.openEnded = head.length === undefined;
    this.receiver.head(head, () => {
      if (this.phase !== 'paused') return;
      this.phase = 'answering';
      this.exchange.movedAt = performance.now();
      resume();
    });
    // These have no body whatever their Content-Length says, which undici would take for a broken answer.
    if ((status === 304 || status === 204) && head.length) {
      this.cancel();
      this.onEnd();
    }
  }

  onData(chunk: Buffer): boolean {
    this.exchange.movedAt = performance.now();
    if (this.receiver.write(chunk)) return true;
    this.phase = 'paused';
    return false;
  }

  onEnd(trailers?: Buffer[]): void {
    const { exchange } = this;
    this.phase = 'done';
    exchange.movedAt = performance.now();
    if (trailers) passTrailers(exchange, trailers, this.named);
    if (isUploading(exchange)) outlastUpload(exchange);
    this.receiver.end();
  }

  onUpgrade(attempt: Attempt, raw: Buffer[], socket: Duplex): void {
    openTunnel(this.exchange, this.answered(attempt, 101, raw), socket);
  }

  onFailure(attempt: Attempt, failure: Failure, refusal: Refusal = UNREACHABLE): void {
    const { exchange } = this;
    const { upstream, request } = attempt;
    const unfit = exchange.grpc && this.route.protocol !== 'http2';
    exchange.detail = unfit ? `${failure.detail}. A gRPC call needs protocol: http2 on its route` : failure.detail;
    if (this.phase !== 'asking') {
      this.cancel();
      refuse(exchange, refusal);
      return;
    }
    if (failure.kind === 'broken' && mayBeTooLarge(upstream, request)) this.suspectSize(attempt, failure.detail);
    this.ask(this.itinerary.after(upstream, failure.kind, excusesFailure(exchange, attempt, failure)), refusal);
  }
}
