import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ServerHttp2Stream } from 'node:http2';
import type { AccessRequest, Policy, RuleSource } from '@gatehouse/access';
import type { Route } from '@gatehouse/config';
import { type Origin, type RequestSpan, requestIdOf } from '@gatehouse/http';
import type { CredentialKind, VerifiedToken } from '@gatehouse/tokens';
import type { LiveRoute, Table } from './admission/table.js';
import type { Answer, Refusal } from './refusals.js';

/** A request that is being passed on, as the watch over slow parties and revoked tokens sees it. */
export interface Transfer {
  /** Whose turn it is. Nobody's on an event stream or WebSocket, which may be silent for any time. */
  waitingFor(): 'client' | 'upstream' | undefined;
  /** Gives up, and tells the client why if it can still be told. */
  stop(refusal: Refusal): void;
  /** Lets go of the upstream, if that is still needed. */
  cancel(): void;
}

/** A token, with what has been worked out from it. That lasts as long as the token is cached. */
export interface Caller extends VerifiedToken {
  /** The blacklist's version when the token was last found not to be on it. */
  unlistedAt?: number;
  identity?: { route: Route; headers: readonly string[] };
}

export interface FoundToken {
  text: string;
  source: 'authorization' | 'header' | 'protocol' | 'query' | 'cookie' | 'apiKey' | 'session';
  /** Set if it is not a JWT. */
  kind?: CredentialKind;
  /** The JWT that it then stands for, once that is known. */
  jwt?: string;
}

/** Gives the gateway's own refusal the form that its caller expects. */
export type ShapeRefusal = (exchange: Exchange, standard: Answer) => Answer;

/** One request on its way through the gateway. Each step fills in what it found. Times are monotonic. */
export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** The configuration when the request arrived, which a reload does not change under it. */
  readonly table: Table;
  readonly shapeRefusal: ShapeRefusal | undefined;
  readonly id: string;
  readonly arrivedAt: number;
  readonly origin: Origin;
  readonly webSocket: boolean;
  /** Set on HTTP/2, where `request` and `response` are Node's stand-ins for those of HTTP/1.1. */
  readonly stream: ServerHttp2Stream | undefined;
  readonly grpc: boolean;
  /** As sent, without the query. */
  readonly path: string;
  /** As sent, less any token: empty, or starting with `?`. */
  query: string;
  route: LiveRoute | undefined;
  /** The path to ask the upstream for, below its base path. */
  upstreamPath: string;
  found: FoundToken | undefined;
  /** The token, once it counts. */
  caller: VerifiedToken | undefined;
  /** What the rules were asked, and which rules answered last. */
  judged: { question: Omit<AccessRequest, 'caller'>; policy: Policy } | undefined;
  rule: RuleSource | undefined;
  refusal: Refusal | undefined;
  transfer: Transfer | undefined;
  /** When the transfer last moved. */
  movedAt: number;
  /** Whether it has become an event stream, a WebSocket or a gRPC call that lasts. */
  streaming: boolean;
  /** Whether its answer has begun and declared no length, so that it may go on for any time. */
  openEnded: boolean;
  upstream: string | undefined;
  upstreamTime: number | undefined;
  /** What went wrong, for the log only. */
  detail: string | undefined;
  /** Only while tracing is on. */
  span: RequestSpan | undefined;
}

export type Handle = (
  request: IncomingMessage,
  response: ServerResponse,
  kind?: 'webSocket' | 'expectsContinue',
) => void;

const GRPC = /^application\/grpc($|[+;])/i;

export function createExchange(
  request: IncomingMessage,
  response: ServerResponse,
  table: Table,
  webSocket: boolean,
  shapeRefusal?: ShapeRefusal,
  origin: Origin = table.readOrigin(request),
): Exchange {
  const url = request.url ?? '';
  const mark = url.indexOf('?');
  const path = mark < 0 ? url : url.slice(0, mark);
  const arrivedAt = performance.now();
  const { stream } = request as { stream?: ServerHttp2Stream };
  return {
    request,
    response,
    table,
    shapeRefusal,
    id: requestIdOf(request),
    arrivedAt,
    origin,
    webSocket,
    stream,
    grpc: stream !== undefined && GRPC.test(request.headers['content-type'] ?? ''),
    path,
    query: mark < 0 ? '' : url.slice(mark),
    route: undefined,
    upstreamPath: path,
    found: undefined,
    caller: undefined,
    judged: undefined,
    rule: undefined,
    refusal: undefined,
    transfer: undefined,
    movedAt: arrivedAt,
    streaming: false,
    openEnded: false,
    upstream: undefined,
    upstreamTime: undefined,
    detail: undefined,
    span: undefined,
  };
}

/** The declared size of the request's body, or undefined when it comes without one. */
export function bodyLength({ request: { headers }, stream }: Exchange): number | undefined {
  const declared = headers['content-length'];
  if (stream && !stream.endAfterHeaders && declared === undefined) return undefined;
  return headers['transfer-encoding'] === undefined ? Number(declared ?? 0) : undefined;
}

/** Whether both ends may send at any time. Only the route can allow that, since it lifts the limits on slow clients. */
export const isDuplex = ({ grpc, route }: Exchange): boolean => grpc && route?.protocol === 'http2';
