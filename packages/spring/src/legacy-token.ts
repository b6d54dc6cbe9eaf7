import { hash } from 'node:crypto';
import { foldName } from '@gatehouse/config';
import { readClaims, TokenError, type VerifiedToken } from '@gatehouse/tokens';
import { type JWTPayload, jwtVerify } from 'jose';
import type { LegacyKey } from './legacy-key.js';

const invalid = (message: string): TokenError => new TokenError('token_invalid', message);
const standIn = (text: string): string => `legacy-${hash('sha256', text, 'base64url')}`;
const isStorable = (value: unknown): boolean =>
  value === undefined || (typeof value === 'string' && /^[^\0\p{Cs}]{1,255}$/u.test(value));

/** Sorts a token, unverified, to the legacy key. Every token of ours has a `kid`. */
export function namesNoKey(text: string): boolean {
  return !Buffer.from(text.slice(0, Math.max(0, text.indexOf('.'))), 'base64url').includes('"kid"');
}

/** The nearest thing to a login: all the tokens that a client holds for one user, or for itself. */
export function legacySid(clientId: string, userName?: string): string {
  return standIn(JSON.stringify([clientId, userName && foldName(userName)]));
}

/** An access or refresh token of the old server, in the shape of ours. Its `exp` is the caller's to check. */
export async function verifyLegacyToken(text: string, legacy: LegacyKey): Promise<VerifiedToken> {
  const payload = await verifiedPayload(text, legacy);
  const { client_id: clientId, user_name: userName, jti, ati, exp = Infinity } = payload;
  if (![clientId, userName, jti, ati].every(isStorable)) throw invalid('The token has a malformed name or id.');
  const name = userName as string | undefined;
  const token = readClaims(legacy.kid, {
    authorities: [],
    ...payload,
    sub: name ?? String(clientId),
    sid: legacySid(String(clientId), name),
    // Of the signed part alone, because a signature can be spelt in several ways.
    jti: jti ?? standIn(text.slice(0, text.lastIndexOf('.'))),
    exp: Math.min(exp, Math.ceil(legacy.until / 1000)),
  });
  return { ...token, legacy: { user: name && foldName(name) } };
}

export async function verifyLegacyAccessToken(text: string, legacy: LegacyKey): Promise<VerifiedToken> {
  const token = await verifyLegacyToken(text, legacy);
  if (token.claims.ati !== undefined) throw invalid('This is a refresh token, not an access token.');
  return token;
}

async function verifiedPayload(text: string, { key, algorithm, until }: LegacyKey): Promise<JWTPayload> {
  if (Date.now() >= until) throw new TokenError('token_expired', "The old server's tokens are no longer accepted.");
  const options = { algorithms: [algorithm], clockTolerance: Number.MAX_SAFE_INTEGER };
  const { payload, protectedHeader } = await jwtVerify(text, key, options).catch(() => {
    throw invalid("The token names no signing key, and is not signed by the old server's.");
  });
  // Once the old key is imported it signs our tokens and ID tokens too, and those have both.
  if ('kid' in protectedHeader || 'iss' in payload) throw invalid('A token with an issuer must name its signing key.');
  return { ...withExactNumbers(text), exp: payload.exp };
}

const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

/** A Java long may be too large for a number here, and a rounded id is someone else's. So it becomes text. */
function withExactNumbers(token: string): JWTPayload {
  const json = new TextDecoder().decode(Buffer.from(token.split('.')[1] ?? '', 'base64url'));
  const exact = (value: string): string =>
    /^-?\d+$/.test(value) && !Number.isSafeInteger(Number(value)) ? `"${value}"` : value;
  return JSON.parse(json.replace(STRING_OR_NUMBER, exact));
}
