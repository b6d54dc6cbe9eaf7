import { createGathering } from '@gatehouse/http';
import { bearerToken, isWellFormed } from '@gatehouse/tokens';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { revokeApiKey } from '../../actions/credentials/api-keys.js';
import { grant } from '../../actions/grants/grants.js';
import { logOut } from '../../actions/logins/log-out.js';
import { introspect } from '../../actions/tokens/introspect.js';
import { revokeForClient } from '../../actions/tokens/revoke.js';
import { userInfo } from '../../actions/tokens/user-info.js';
import { requireLive, verifyAnyToken, verifyOwnToken } from '../../actions/tokens/verify.js';
import { invalidClient, invalidRequest } from '../../platform/errors.js';
import { asUserToken, requireBearer, requireVouchedClient, sourceOf, sourceWith } from '../caller.js';
import type { Issuer } from '../issuer.js';
import { parametersOf } from '../parameters.js';
import { clientOf } from './client-credentials.js';

export function tokenRoute(app: FastifyInstance, issuer: Issuer, method: 'post' | 'get' = 'post'): void {
  app[method]('/oauth/token', { exposeHeadRoute: false, onRequest: createGathering() }, async (request) => {
    const parameters = parametersOf(request);
    const type = parameters.require('grant_type');
    const client = await clientOf(issuer, request, parameters);
    return grant(issuer, type, { client, parameters, source: { ...sourceOf(issuer, request), clientId: client.id } });
  });
}

export function logoutRoute(app: FastifyInstance, issuer: Issuer): void {
  app.route({ method: ['POST', 'DELETE'], url: '/oauth/logout', handler: (request) => logOutWith(issuer, request) });
}

export async function logOutWith(issuer: Issuer, request: FastifyRequest, text?: string): Promise<{ revoked: true }> {
  const sent = text ?? requireBearer(request);
  // Whoever finds a leaked key can put an end to it.
  if (isWellFormed('apiKey', sent) && !request.url.includes('all=true')) {
    await revokeApiKey(issuer, { text: sent }, sourceOf(issuer, request));
    return { revoked: true };
  }
  const token = await verifyAnyToken(issuer, sent);
  const { all = 'false' } = request.query as { all?: unknown };
  if (all !== 'true' && all !== 'false') throw invalidRequest('all must be true or false.');
  if (all === 'true') await requireVouchedClient(issuer, token);
  await logOut(issuer, token, all === 'true', sourceWith(issuer, request, token));
  return { revoked: true };
}

/** RFC 7009, RFC 7662 and OpenID Connect Core §5.3. */
export function issuedTokenRoutes(app: FastifyInstance, issuer: Issuer): void {
  app.post('/oauth/revoke', async (request) => {
    const parameters = parametersOf(request);
    const { id } = await clientOf(issuer, request, parameters);
    const source = { ...sourceOf(issuer, request), actor: id, clientId: id };
    await revokeForClient(issuer, parameters.require('token'), source);
    return {};
  });

  app.post('/oauth/introspect', async (request) => {
    const parameters = parametersOf(request);
    const client = await clientOf(issuer, request, parameters);
    if (client.secretHashes.length === 0) throw invalidClient('Only a confidential client may introspect tokens.');
    return introspect(issuer, client, parameters.require('token'));
  });

  const handler = async (request: FastifyRequest): Promise<object> =>
    userInfo(issuer, asUserToken(await requireLive(issuer, await verifyOwnToken(issuer, bearerOrForm(request)))));
  app.route({ method: ['GET', 'POST'], url: '/userinfo', handler });
}

/** RFC 6750 §2.2. */
function bearerOrForm(request: FastifyRequest): string {
  const { 'content-type': type = '', authorization } = request.headers;
  const posted = /^application\/x-www-form-urlencoded/i.test(type) && parametersOf(request).get('access_token');
  // Some libraries send the same token both ways.
  if (posted && (bearerToken(authorization) ?? posted) !== posted)
    throw invalidRequest('Send one access token: in the header or in the body.');
  return posted || requireBearer(request);
}
