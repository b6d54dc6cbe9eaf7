import { randomBytes } from 'node:crypto';
import { databaseTime } from '../database/clock.js';
import type { Tx } from '../database/database.js';
import { digest } from '../logins/refresh-tokens.js';
import type { AuthorizationRequest } from './authorization-request.js';
import type { Session } from './sessions.js';

/** What a code stands for. */
export type Granted = Pick<
  AuthorizationRequest,
  'redirectUri' | 'redirectUriWasSent' | 'scopes' | 'challenge' | 'nonce' | 'requestClaims'
> & {
  sessionId: string;
  credentialVersion: number;
  /** In epoch milliseconds. */
  authTime: number;
};

const LIFETIME = 60_000;

export async function issueCode(tx: Tx, request: AuthorizationRequest, session: Session): Promise<string> {
  const { client, redirectUri, redirectUriWasSent, scopes, challenge, nonce, requestClaims } = request;
  const { id: sessionId, userId, credentialVersion, authTime } = session;
  const granted: Granted = {
    redirectUri,
    redirectUriWasSent,
    scopes,
    challenge,
    nonce,
    requestClaims,
    sessionId,
    credentialVersion,
    authTime: authTime.getTime(),
  };
  const code = randomBytes(32).toString('base64url');
  const expiresAt = new Date((await databaseTime(tx)).getTime() + LIFETIME);
  await tx.authorizationCode.createMany({
    data: { hash: digest(code), clientId: client.id, userId, granted, expiresAt },
  });
  return code;
}
