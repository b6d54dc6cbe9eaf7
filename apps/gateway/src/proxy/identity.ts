import type { Route } from '@gatehouse/config';
import type { VerifiedToken } from '@gatehouse/tokens';
import type { Caller } from '../exchange.js';

// Outer spaces too: HTTP trims them, which would turn " admin" into "admin".
const UNSAFE = /[^ !-$&-+\--~]+|^ | $/g;

/** Percent-encodes `%`, `,`, control characters and non-ASCII as UTF-8. */
function encode(text: string): string {
  return text.search(UNSAFE) < 0
    ? text
    : text.replace(UNSAFE, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

function encodeClaim(value: unknown): string {
  const one = (item: unknown): string => encode(typeof item === 'string' ? item : JSON.stringify(item));
  return Array.isArray(value) ? value.map(one).join(',') : one(value);
}

/** JSON that any parser reads straight from a header, whichever character set the server assumes. */
export function asciiJson(value: unknown): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[^ -~]/g, escaped);
}

/** The headers that tell a route's upstream who is calling, as name, value, name, value. */
export function identityHeaders(route: Route, caller: Caller): readonly string[] {
  if (caller.identity?.route !== route) caller.identity = { route, headers: write(route, caller) };
  return caller.identity.headers;
}

function write({ claimHeaders, forwardClaims, dropHeaders }: Route, token: VerifiedToken): string[] {
  const { claims } = token;
  const dropped: readonly string[] = dropHeaders;
  const headers: string[] = [];
  function add(name: string, value: unknown): void {
    if (value != null && !dropped.includes(name)) headers.push(name, encodeClaim(value));
  }
  add('x-auth-subject', token.subject);
  add('x-auth-user', token.userName);
  add('x-auth-client', token.clientId);
  add('x-auth-authorities', claims.authorities);
  add('x-auth-scope', [...token.scopes].join(' '));
  for (const [claim, header] of Object.entries(claimHeaders)) {
    if (claim !== '*' && Object.hasOwn(claims, claim)) add(header, claims[claim]);
  }
  if (forwardClaims) add('x-auth-claims', Buffer.from(JSON.stringify(claims)).toString('base64url'));
  if (claimHeaders['*'] !== undefined) headers.push(claimHeaders['*'], asciiJson(claims));
  return headers;
}
