import type { VerifiedToken } from '@gatehouse/tokens';
import type { FastifyRequest } from 'fastify';
import type { Issuer } from '../issuer.js';
import { OAuthError } from '../oauth/errors.js';
import { requireLiveToken } from '../tokens/live-token.js';

export const ADMIN_AUTHORITY = 'gatehouse:admin';
export const ADMIN_AUDIENCE = 'gatehouse-admin';
/** The client through which users sign in to the console. */
export const CONSOLE_CLIENT = 'gatehouse-console';

/** The audience keeps out a token that an administrator handed to an ordinary service. */
export async function requireAdministrator(issuer: Issuer, request: FastifyRequest): Promise<VerifiedToken> {
  const token = await requireLiveToken(issuer, request);
  if (!token.audiences?.includes(ADMIN_AUDIENCE)) {
    throw new OAuthError(403, 'access_denied', `The token lacks the audience ${ADMIN_AUDIENCE}.`, {
      code: 'wrong_audience',
    });
  }
  if (!token.authorities.has(ADMIN_AUTHORITY)) {
    throw new OAuthError(403, 'access_denied', `The token lacks the authority ${ADMIN_AUTHORITY}.`, {
      code: 'access_denied',
    });
  }
  return token;
}
