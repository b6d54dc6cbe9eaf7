import { unescape as decode } from 'node:querystring';
import type { Route } from '@gatehouse/config';
import { isFromTrustedPage } from '@gatehouse/http';
import { bearerToken } from '@gatehouse/tokens';
import type { Exchange, FoundToken } from '../exchange.js';
import type { Refusal } from '../refusals.js';

/** A browser cannot set headers on a WebSocket, so it offers this subprotocol and then its token as another. */
export const BEARER_PROTOCOL = 'bearer';

const SAFE_METHODS: ReadonlySet<string | undefined> = new Set(['GET', 'HEAD', 'OPTIONS']);

export const FOREIGN_PAGE: Refusal = {
  code: 'access_denied',
  description: 'A token in a cookie counts for this method only when the Origin header names a trusted page.',
};

const FOREIGN_BASIC: Refusal = {
  code: 'access_denied',
  description: 'From a browser, Basic counts for this method only when the Origin header names a trusted page.',
};

/** Finds the token in the route's sources, and takes it out of the query. A cookie comes last: it is sent unasked. */
export function takeToken(exchange: Exchange, { tokenFrom }: Route): FoundToken | undefined {
  const { headers } = exchange.request;
  const inQuery = tokenFrom.query === undefined ? undefined : takeParameter(exchange, tokenFrom.query);
  const bearer = tokenFrom.authorization ? bearerToken(headers.authorization) : undefined;
  if (bearer) return { text: bearer, source: 'authorization' };
  const inHeader = tokenFrom.header && headers[tokenFrom.header]?.toString();
  if (inHeader) return { text: bearerToken(inHeader) ?? inHeader, source: 'header' };
  const offered = exchange.webSocket && splitProtocols(headers['sec-websocket-protocol']).token;
  if (offered) return { text: offered, source: 'protocol' };
  if (inQuery) return { text: inQuery, source: 'query' };
  const inCookie = tokenFrom.cookie && splitCookies(headers.cookie, tokenFrom.cookie).token;
  return inCookie ? { text: inCookie, source: 'cookie' } : undefined;
}

/** Guards against cross-site request forgery. A WebSocket opens with a GET, but can do anything afterwards. */
export function forgeryRisk(exchange: Exchange, { source, kind }: FoundToken): Refusal | undefined {
  const { request, origin, table, webSocket } = exchange;
  const unasked = source === 'cookie' || source === 'session' || kind === 'basic';
  if (!unasked || (SAFE_METHODS.has(request.method) && !webSocket)) return undefined;
  const trusted = isFromTrustedPage(request.headers, origin, (page) => table.cors?.trusts(page));
  // A browser repeats Basic by itself too, but so do programs, which name no page.
  if (kind === 'basic') return trusted === false ? FOREIGN_BASIC : undefined;
  return trusted ? undefined : FOREIGN_PAGE;
}

export function splitProtocols(header: string | undefined): { token: string | undefined; others: string[] } {
  const others = (header ?? '')
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
  const at = others.findIndex((name) => name.toLowerCase() === BEARER_PROTOCOL);
  return { token: at < 0 ? undefined : others.splice(at, 2)[1], others };
}

export function splitCookies(
  header: string | undefined,
  name: string,
): { token: string | undefined; others: string[] } {
  const others: string[] = [];
  let token: string | undefined;
  for (const written of header?.split(';') ?? []) {
    const pair = written.trim();
    const mark = pair.indexOf('=');
    const end = mark < 0 ? pair.length : mark;
    if (pair.slice(0, end).trim() === name) token ??= unquoted(pair.slice(end + 1).trimStart());
    else if (pair !== '') others.push(pair);
  }
  return { token, others };
}

const unquoted = (value: string): string => (value.startsWith('"') ? value.replace(/^"(.*)"$/, '$1') : value);

/** The rest of the query keeps its bytes. */
function takeParameter(exchange: Exchange, name: string): string | undefined {
  const isNamed = (pair: string): boolean => decode(pair.split('=', 1)[0] ?? '') === name;
  const pairs = exchange.query.slice(1).split('&');
  const first = pairs.find(isNamed);
  if (first === undefined) return undefined;
  const others = pairs.filter((pair) => !isNamed(pair));
  exchange.query = others.length > 0 ? `?${others.join('&')}` : '';
  return decode(first.replace(/^[^=]*=?/, ''));
}
