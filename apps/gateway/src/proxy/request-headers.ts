import type { Route } from '@gatehouse/config';
import type { Exchange } from '../exchange.js';
import { HOP_BY_HOP, namedByConnection } from './hop-by-hop.js';
import { identityHeaders } from './identity.js';

/** The headers for the upstream, as name, value, name, value. */
export type RequestHeaders = (exchange: Exchange, route: Route) => string[];

const SET_HERE = ['host', 'expect', 'authorization'];
const LOOKS_LIKE_TOKEN = /^bearer|eyJ[\w-]*\.[\w-]*\./i;

/** CGI-style servers read `x_auth_user` and `x.auth.user` as `x-auth-user`. */
const dashed = (lowerCased: string): string => lowerCased.replace(/[^a-z\d]/g, '-');

export function createRequestHeaders(routes: readonly Route[]): RequestHeaders {
  // Of every route, because two routes may lead to one service.
  const mapped = routes.flatMap(({ claimHeaders }) => Object.values(claimHeaders).map(dashed));
  const withheld = new Set([...HOP_BY_HOP, ...SET_HERE, ...mapped]);

  return (exchange, route) => {
    const { rawHeaders, headers: parsed } = exchange.request;
    const named = namedByConnection(parsed.connection);
    const headers: string[] = [];
    for (let at = 0; at < rawHeaders.length; at += 2) {
      const name = rawHeaders[at] as string;
      const lowerCased = name.toLowerCase();
      const spelling = dashed(lowerCased);
      if (withheld.has(spelling) || spelling.startsWith('x-auth-') || named?.includes(lowerCased)) continue;
      headers.push(name, rawHeaders[at + 1] as string);
    }
    const authorization = authorizationFor(exchange, route);
    if (authorization !== undefined) headers.push('authorization', authorization);
    if (exchange.caller) headers.push(...identityHeaders(route, exchange.caller));
    return headers;
  };
}

function authorizationFor({ request, caller }: Exchange, route: Route): string | undefined {
  // Of several, Node keeps the first, which is the one that was checked.
  const sent = request.headers.authorization;
  if (route.issuer) return sent;
  if (route.dropHeaders.includes('authorization')) return undefined;
  // An upstream that verifies by itself must not meet a token that did not count here.
  return caller || !LOOKS_LIKE_TOKEN.test(sent ?? '') ? sent : undefined;
}
