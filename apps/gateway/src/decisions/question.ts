import { type IncomingMessage, METHODS } from 'node:http';
import { isIP } from 'node:net';
import type { Origin, ResolveOrigin } from '@gatehouse/http';
import { keepHeaders } from '../header-list.js';
import type { Refusal } from '../refusals.js';

/** The request that a proxy asks about. Its other headers are those of the question itself. */
export interface Question {
  method: string;
  uri: string;
  origin: Origin;
  webSocket: boolean;
}

const PARTS = ['Method', 'Uri', 'Host', 'Proto', 'For'] as const;
type Part = (typeof PARTS)[number];

const headerOf = (part: Part): string => `x-forwarded-${part.toLowerCase()}`;
const malformed = (part: Part, fault: string): Refusal => ({
  code: 'request_malformed',
  description: `The proxy's X-Forwarded-${part} ${fault}.`,
});

const HEADERS = PARTS.map(headerOf);

export function readQuestion(
  { headers, rawHeaders }: IncomingMessage,
  resolveOrigin: ResolveOrigin,
): Question | Refusal {
  const values = ['', '', '', '', ''];
  const counts = [0, 0, 0, 0, 0];
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const index = HEADERS.indexOf((rawHeaders[at] as string).toLowerCase());
    if (index < 0) continue;
    values[index] = rawHeaders[at + 1] as string;
    (counts[index] as number)++;
  }
  // Of two, one may be the client's own.
  const odd = counts.findIndex((count) => count !== 1);
  if (odd >= 0) return malformed(PARTS[odd] as Part, counts[odd] === 0 ? 'is missing' : 'is repeated');
  const [method = '', uri = '', host = '', proto = '', list = ''] = values;
  if (!METHODS.includes(method) || method === 'CONNECT') return malformed('Method', 'is not a method that is served');
  if (!/^\/[^ \t]*$/.test(uri)) return malformed('Uri', 'is not a path with an optional query');
  if (!/^(http|ws)s?$/i.test(proto)) return malformed('Proto', 'is neither http nor https');
  const comma = list.lastIndexOf(',');
  const peer = list.slice(comma + 1).trim();
  if (isIP(peer) === 0) return malformed('For', 'does not end with an IP address');

  // The connection as the proxy had it, so that earlier hops are believed exactly as far as on the main listener.
  const earlier = { host, 'x-forwarded-for': comma < 0 ? undefined : list.slice(0, comma) };
  const origin = resolveOrigin(peer, /s$/i.test(proto) ? 'https' : 'http', earlier);
  if (origin.host === '') return malformed('Host', 'is not a host');

  // Most proxies leave `Upgrade` out of their question, but no page can keep a browser from sending the version.
  const handshake = headers['sec-websocket-version'] !== undefined || headers.upgrade?.toLowerCase() === 'websocket';
  return { method, uri, origin, webSocket: method === 'GET' && handshake };
}

/** Makes the question read as the request that it is about, for `admit` and for the log. */
export function restate(request: IncomingMessage, { method, uri, origin }: Question): void {
  const { headers } = request;
  request.method = method;
  request.url = uri;
  headers.host = origin.host;
  for (const name of HEADERS) headers[name] = undefined;
  if (headers.forwarded !== undefined) headers.forwarded = undefined;
}

/** For a request that the proxy passes on: its own method and path are the ones in question. */
export function askAboutItself(request: IncomingMessage): void {
  const own = { [headerOf('Method')]: request.method ?? '', [headerOf('Uri')]: request.url ?? '' };
  const others = keepHeaders(request.rawHeaders, (name) => !Object.hasOwn(own, name.toLowerCase()));
  Object.assign(request.headers, own);
  request.rawHeaders = [...others, ...Object.entries(own).flat()];
}
