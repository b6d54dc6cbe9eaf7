import type { FastifyInstance } from 'fastify';
import { sourceOf } from '../audit/audit.js';
import type { ClientSettings } from '../clients/clients.js';
import type { Issuer } from '../issuer.js';
import { OAuthError, unauthorizedClient } from '../oauth/errors.js';
import { parametersOf } from '../oauth/parameters.js';
import { authorizationCodeGrant } from './authorization-code.js';
import { clientCredentialsGrant } from './client-credentials.js';
import type { Grant } from './grant.js';
import { passwordGrant } from './password.js';
import { refreshTokenGrant } from './refresh-token.js';
import { tokenAnswer } from './token-answer.js';

type GrantType = Exclude<ClientSettings['grants'][number], 'implicit'>;

const GRANTS: Readonly<Record<GrantType, Grant>> = {
  authorization_code: authorizationCodeGrant,
  password: passwordGrant,
  client_credentials: clientCredentialsGrant,
  refresh_token: refreshTokenGrant,
};

export const GRANT_TYPES = Object.keys(GRANTS);

export function tokenRoute(app: FastifyInstance, issuer: Issuer, method: 'post' | 'get' = 'post'): void {
  app[method]('/oauth/token', { exposeHeadRoute: false }, async (request) => {
    const parameters = parametersOf(request);
    const type = parameters.require('grant_type');
    const client = await issuer.authenticateClient(request.headers.authorization, parameters);
    if (!isGrantType(type)) {
      throw new OAuthError(400, 'unsupported_grant_type', `grant_type must be one of ${GRANT_TYPES.join(', ')}.`);
    }
    if (!client.settings.grants.includes(type)) throw unauthorizedClient(`This client may not use the ${type} grant.`);
    const source = { ...sourceOf(issuer, request), clientId: client.id };
    return tokenAnswer(issuer, client, await GRANTS[type](issuer, { client, parameters, source }));
  });
}

function isGrantType(type: string): type is GrantType {
  return Object.hasOwn(GRANTS, type);
}
