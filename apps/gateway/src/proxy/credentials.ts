import { headerSpelling, type Route } from '@gatehouse/config';
import { ANY_SECRET } from '@gatehouse/tokens';
import type { Exchange } from '../exchange.js';
import { splitCookies, splitProtocols } from '../tokens/sources.js';

const LOOKS_LIKE_TOKEN = new RegExp(`^bearer|eyJ[\\w-]*\\.[\\w-]*\\.|${ANY_SECRET.source}`, 'i');

/** A session's cookie, and those of a sign-in that is under way. */
const OWN_COOKIE = /^(__Host-)?gatehouse_(login|return_\w+)\s*=/;

/**
 * Adds the headers that can carry a token. An upstream that verifies by itself must meet only the token that counted
 * here, so they are written anew instead of copied. Of any other credential it meets only the JWT.
 */
export function addCredentials(headers: string[], exchange: Exchange, route: Route): void {
  const { request, found, caller, table } = exchange;
  const { header, cookie } = route.tokenFrom;
  const dropped = route.dropHeaders.includes('authorization');
  const passed = caller && !dropped ? found : undefined;
  const text = passed?.jwt ?? passed?.text;
  const add = (name: string, value: string | undefined): unknown => value && headers.push(name, value);

  // Of several, Node keeps the first, which is the one that was checked.
  const sent = request.headers.authorization;
  const bearer = passed && (passed.source === 'authorization' && !passed.kind ? sent : `Bearer ${text}`);
  if (route.issuer) add('authorization', sent ?? bearer ?? expiredForLogout(exchange));
  else if (!dropped) add('authorization', bearer ?? (isOurs(sent ?? '', route) ? undefined : sent));

  if (header !== undefined && passed?.source === 'header')
    add(header, passed.jwt ?? request.headers[header]?.toString());
  const key = table.settings.client && request.headers['x-api-key']?.toString();
  if (key && isServicesOwn(key, exchange, route)) add('x-api-key', key);
  if (request.headers.cookie !== undefined && (cookie !== undefined || table.settings.client)) {
    const others = splitCookies(request.headers.cookie, cookie ?? table.sessionCookie).others.filter(
      (pair) => !OWN_COOKIE.test(pair),
    );
    add('cookie', (passed?.source === 'cookie' ? [`${cookie}=${text}`, ...others] : others).join('; '));
  }
  if (exchange.webSocket)
    add('sec-websocket-protocol', splitProtocols(request.headers['sec-websocket-protocol']).others.join(', '));
}

function isOurs(authorization: string, { accept }: Route): boolean {
  return LOOKS_LIKE_TOKEN.test(authorization) || (accept.includes('basic') && /^basic\b/i.test(authorization));
}

/** A service may have API keys of its own, which it goes on getting, unless the header says who is calling. */
function isServicesOwn(key: string, { table }: Exchange, { accept, tokenFrom }: Route): boolean {
  const taken = table.withheld.has('x-api-key') || headerSpelling(tokenFrom.header ?? '') === 'x-api-key';
  return !taken && !accept.includes('apiKey') && !ANY_SECRET.test(key);
}

/** The issuer judges tokens by itself, and takes an expired one for a logout. A cookie may have been sent unasked. */
function expiredForLogout({ found }: Exchange): string | undefined {
  const sent = found && found.source !== 'cookie' && found.source !== 'session';
  return sent && /^[\w.-]+$/.test(found.text) ? `Bearer ${found.text}` : undefined;
}

/** Whether `addCredentials` writes this header. `spelling` is lower-cased and dashed. */
export function carriesToken(spelling: string, { webSocket, table }: Exchange, { tokenFrom }: Route): boolean {
  if (spelling === 'cookie') return tokenFrom.cookie !== undefined || table.settings.client !== undefined;
  if (spelling === 'x-api-key' && table.settings.client) return true;
  if (spelling === 'sec-websocket-protocol') return webSocket;
  return (
    spelling === 'authorization' || (tokenFrom.header !== undefined && spelling === headerSpelling(tokenFrom.header))
  );
}
