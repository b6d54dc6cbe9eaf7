import { hash } from 'node:crypto';
import { decodeProtectedHeader, jwtVerify } from 'jose';
import type { Issuer } from '../issuer.js';
import type { Issued } from '../logins/issue.js';
import { isLoginId } from '../logins/views.js';
import { invalidRequest } from '../oauth/errors.js';
import { findOwnKey } from '../tokens/own-token.js';

/** OpenID Connect Core §2. It has no `scope`, `authorities` or `client_id`, so nothing takes it for an access token. */
export function signIdToken(
  { sign }: Issuer,
  { claims, nonce }: Issued,
  authTime: Date,
  accessToken: string,
): Promise<string> {
  const { iss, sub, client_id: aud, iat, exp, sid } = claims;
  const atHash = hash('sha256', accessToken, 'buffer').subarray(0, 16).toString('base64url');
  return sign(
    { iss, sub, aud, iat, exp, sid, auth_time: Math.floor(authTime.getTime() / 1000), nonce, at_hash: atHash },
    'JWT',
  );
}

export interface IdTokenHint {
  userId: string;
  clientId: string;
  sid: string;
}

/** A hint may have expired long ago. */
export async function readIdTokenHint(issuer: Issuer, text: string): Promise<IdTokenHint> {
  const invalid = invalidRequest('id_token_hint is not an ID token of this issuer.');
  const key = await findOwnKey(issuer, kidOf(text));
  if (!key) throw invalid;
  const options = { algorithms: ['RS256'], issuer: issuer.config.issuer, clockTolerance: Number.MAX_SAFE_INTEGER };
  const { payload } = await jwtVerify(text, key, options).catch(() => Promise.reject(invalid));
  const { sub, aud, sid } = payload;
  if (
    typeof sub !== 'string' ||
    typeof aud !== 'string' ||
    typeof sid !== 'string' ||
    !isLoginId(sid) ||
    'client_id' in payload
  )
    throw invalid;
  return { userId: sub, clientId: aud, sid };
}

/** Core §3.1.2.2: a request with a hint is answered for that user only. */
export async function fitsHint(issuer: Issuer, hint: string | undefined, userId: string): Promise<boolean> {
  return hint === undefined || (await readIdTokenHint(issuer, hint)).userId === userId;
}

function kidOf(text: string): string {
  try {
    return String(decodeProtectedHeader(text).kid);
  } catch {
    return '';
  }
}
