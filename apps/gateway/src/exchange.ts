import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RuleSource } from '@gatehouse/access';
import type { Route } from '@gatehouse/config';
import type { VerifiedToken } from '@gatehouse/tokens';
import type { Refusal } from './refusals.js';

/** One request on its way through the gateway. Each step fills in what it found. */
export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** Monotonic. */
  readonly arrivedAt: number;
  /** As sent, without the query. */
  readonly path: string;
  /** As sent: empty, or starting with `?`. */
  query: string;
  address: string | undefined;
  route: Route | undefined;
  /** The path to ask the upstream for, below its base path. */
  upstreamPath: string;
  tokenText: string | undefined;
  /** The token, once it counts. */
  caller: VerifiedToken | undefined;
  rule: RuleSource | undefined;
  refusal: Refusal | undefined;
}

export function createExchange(request: IncomingMessage, response: ServerResponse, url: string): Exchange {
  const mark = url.indexOf('?');
  const path = mark < 0 ? url : url.slice(0, mark);
  return {
    request,
    response,
    arrivedAt: performance.now(),
    path,
    query: mark < 0 ? '' : url.slice(mark),
    address: request.socket.remoteAddress,
    route: undefined,
    upstreamPath: path,
    tokenText: undefined,
    caller: undefined,
    rule: undefined,
    refusal: undefined,
  };
}
