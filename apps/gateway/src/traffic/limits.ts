import { METHODS } from 'node:http';
import { MAX_HEADER_BYTES } from '@gatehouse/http';
import { bodyLength, type Exchange } from '../exchange.js';
import type { Refusal } from '../refusals.js';

export const HEADERS_TOO_LARGE: Refusal = {
  code: 'headers_too_large',
  description: `The URL and headers may take ${MAX_HEADER_BYTES} bytes together.`,
};

export const BAD_URL: Refusal = {
  code: 'path_rejected',
  description: 'The URL has a character that must be percent-encoded.',
};

export const TOO_SLOW: Refusal = { code: 'request_timeout', description: 'The request was sent too slowly.' };

/** Less of a body than this within `clientTimeout` is no progress, so that a trickle cannot hold a connection. */
export const MIN_PROGRESS = 1024;

export function headProblem({ request, stream }: Exchange): Refusal | undefined {
  let size = request.url?.length ?? 0;
  let hosts = 0;
  const { rawHeaders } = request;
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const name = rawHeaders[at] as string;
    size += name.length + (rawHeaders[at + 1] as string).length;
    if (name.length === 4 && name.toLowerCase() === 'host') hosts++;
  }
  if (size > MAX_HEADER_BYTES) return HEADERS_TOO_LARGE;
  // On HTTP/1.1 the parser sees to these two.
  if (stream && (request.method === 'CONNECT' || !METHODS.includes(request.method ?? '')))
    return { code: 'request_malformed', description: 'The gateway does not know this method.' };
  if (stream && /[^!-~]/.test(request.url ?? '')) return BAD_URL;
  if (request.headers.host === undefined && request.httpVersionMinor > 0) {
    return { code: 'request_malformed', description: 'The Host header is missing.' };
  }
  // RFC 9112 §3.2. A balancer may have gone by the other one.
  if (hosts > 1) {
    return { code: 'request_malformed', description: 'There is more than one Host header.' };
  }
  // Only chunking is undone here, so under any other coding the body would reach the upstream garbled.
  const coding = request.headers['transfer-encoding'];
  if (coding === undefined || coding.toLowerCase() === 'chunked') return undefined;
  return { code: 'request_malformed', description: 'The only Transfer-Encoding that is understood is chunked.' };
}

/** Judges the body by its declared length, or by how much of it has come. */
export function bodyProblem(exchange: Exchange, received: number = bodyLength(exchange) ?? 0): Refusal | undefined {
  if (received === 0) return undefined;
  if (exchange.webSocket) return { code: 'request_malformed', description: 'A WebSocket handshake has no body.' };
  const limit = exchange.route?.bodyLimit ?? exchange.table.settings.bodyLimit;
  return received > limit ? { code: 'body_too_large', description: `The body may take ${limit} bytes.` } : undefined;
}
