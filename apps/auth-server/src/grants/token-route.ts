import type { FastifyInstance } from 'fastify';
import type { Client, ClientSettings } from '../clients/clients.js';
import type { Issuer } from '../issuer.js';
import type { Issued } from '../logins/issue.js';
import { OAuthError, unauthorizedClient } from '../oauth/errors.js';
import { parametersOf } from '../oauth/parameters.js';
import { clientCredentialsGrant } from './client-credentials.js';
import type { Grant } from './grant.js';
import { passwordGrant } from './password.js';
import { refreshTokenGrant } from './refresh-token.js';

type GrantType = ClientSettings['grants'][number];

const GRANTS: Readonly<Record<GrantType, Grant>> = {
  password: passwordGrant,
  client_credentials: clientCredentialsGrant,
  refresh_token: refreshTokenGrant,
};

/** RFC 6749 §5.1. */
export interface TokenAnswer {
  access_token: string;
  token_type: 'bearer';
  expires_in: number;
  scope: string;
  jti: string;
  refresh_token: string | undefined;
}

export function tokenRoute(app: FastifyInstance, issuer: Issuer): void {
  app.post('/oauth/token', async (request) => {
    const parameters = parametersOf(request);
    const type = parameters.require('grant_type');
    const client = await issuer.authenticateClient(request.headers.authorization, parameters);
    if (!isGrantType(type)) {
      throw new OAuthError(
        400,
        'unsupported_grant_type',
        `grant_type must be one of ${Object.keys(GRANTS).join(', ')}.`,
      );
    }
    if (!client.settings.grants.includes(type)) throw unauthorizedClient(`This client may not use the ${type} grant.`);
    return tokenAnswer(issuer, client, await GRANTS[type](issuer, { client, parameters }));
  });
}

function isGrantType(type: string): type is GrantType {
  return Object.hasOwn(GRANTS, type);
}

async function tokenAnswer(issuer: Issuer, client: Client, { claims, refreshToken }: Issued): Promise<TokenAnswer> {
  return {
    access_token: await issuer.sign(claims, client.settings.tokenType),
    token_type: 'bearer',
    expires_in: claims.exp - claims.iat,
    scope: Array.isArray(claims.scope) ? claims.scope.join(' ') : (claims.scope ?? ''),
    jti: claims.jti,
    refresh_token: refreshToken,
  };
}
