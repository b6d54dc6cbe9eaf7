import type { SpringConfig } from '@gatehouse/config';
import { bearerToken, type VerifiedToken } from '@gatehouse/tokens';
import { parse } from 'cookie';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Issuer } from '../../issuer.js';
import { logOutWith } from '../../logins/logout-route.js';
import { OAuthError, tokenRefusal } from '../../oauth/errors.js';
import { queryParametersOf } from '../../oauth/parameters.js';
import { requireLive } from '../../tokens/live-token.js';
import { verifyAnyToken } from '../legacy/any-token.js';
import { customClaims } from './token-answer.js';

/** The front ends' logout and current user. */
export function sessionRoutes(app: FastifyInstance, issuer: Issuer, spring: SpringConfig): void {
  const { logout, currentUser } = spring.paths;
  if (logout) {
    app.route({
      method: ['GET', 'POST', 'DELETE'],
      url: logout,
      exposeHeadRoute: false,
      handler: async (request) => logOutWith(issuer, request, requireToken(request, spring)),
    });
  }
  if (!currentUser) return;
  principalRoute(app, issuer, currentUser, spring, ({ userName }) => {
    if (userName === undefined)
      throw new OAuthError(403, 'access_denied', "This needs a user's token.", { code: 'access_denied' });
  });
}

/** Answers who a live token stands for. Spring reads `username` or `name`, and `authorities`. */
export function principalRoute(
  app: FastifyInstance,
  issuer: Issuer,
  url: string,
  spring: SpringConfig,
  check?: (token: VerifiedToken) => void,
): void {
  app.route({
    method: ['GET', 'POST'],
    url,
    async handler(request) {
      const token = await requireLive(issuer, await verifyAnyToken(issuer, requireToken(request, spring)));
      check?.(token);
      const { claims, userName, clientId, scopes } = token;
      return {
        name: userName ?? clientId,
        ...customClaims(claims),
        user_name: userName,
        username: userName,
        authorities: claims.authorities,
        client_id: clientId,
        scope: [...scopes],
      };
    },
  });
}

function requireToken(request: FastifyRequest, { tokenFrom: { header, query, cookie } }: SpringConfig): string {
  const { headers } = request;
  const inHeader = header && headers[header]?.toString();
  const text =
    bearerToken(headers.authorization) ||
    (inHeader && (bearerToken(inHeader) ?? inHeader)) ||
    (query && queryParametersOf(request).get(query)) ||
    // A browser sends a cookie unasked, also with a request that another site made up.
    (cookie && headers['sec-fetch-site'] !== 'cross-site' && parse(headers.cookie ?? '')[cookie]);
  if (!text) throw tokenRefusal('token_missing', 'This request needs a token.');
  return text;
}
