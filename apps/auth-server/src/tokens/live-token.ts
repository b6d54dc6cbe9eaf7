import { bearerToken, lifetimeProblem, type VerifiedToken } from '@gatehouse/tokens';
import type { FastifyRequest } from 'fastify';
import { type Source, sourceOf } from '../audit/audit.js';
import type { Issuer } from '../issuer.js';
import { OAuthError, tokenRefusal } from '../oauth/errors.js';
import { revocationReason } from '../revocations/revoke.js';
import { verifyOwnToken } from './own-token.js';

/** The request's bearer token, if it is neither expired nor revoked. It asks the database, so it needs no feed. */
export async function requireLiveToken(issuer: Issuer, request: FastifyRequest): Promise<VerifiedToken> {
  const text = bearerToken(request.headers.authorization);
  if (text === undefined) throw tokenRefusal('token_missing', 'Send the access token as a Bearer token.');
  return requireLive(issuer, await verifyOwnToken(issuer, text));
}

export async function requireLive(issuer: Issuer, token: VerifiedToken): Promise<VerifiedToken> {
  const late = lifetimeProblem(token.claims, 0);
  if (late) throw late;
  if (await revocationReason(issuer.db, token)) throw tokenRefusal('token_revoked', 'The token has been revoked.');
  return token;
}

export async function requireUserToken(
  issuer: Issuer,
  request: FastifyRequest,
): Promise<VerifiedToken & { userName: string }> {
  const token = await requireLiveToken(issuer, request);
  const { userName } = token;
  if (userName === undefined)
    throw new OAuthError(403, 'access_denied', "This needs a user's token.", { code: 'access_denied' });
  return { ...token, userName };
}

export function sourceWith(issuer: Issuer, request: FastifyRequest, { userName, clientId }: VerifiedToken): Source {
  return { ...sourceOf(issuer, request), actor: userName ?? clientId, clientId };
}
