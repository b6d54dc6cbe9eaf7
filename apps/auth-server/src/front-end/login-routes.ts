import type { FastifyInstance } from 'fastify';
import { authenticateUser } from '../accounts/authenticate.js';
import { sourceOf } from '../audit/audit.js';
import type { Client } from '../clients/clients.js';
import { tokenAnswer } from '../grants/token-answer.js';
import type { Issuer } from '../issuer.js';
import { refreshLogin } from '../logins/refresh.js';
import { startLogin } from '../logins/start.js';
import { unauthorizedClient, unavailable } from '../oauth/errors.js';
import { parametersOf } from '../oauth/parameters.js';
import { clientScopes } from '../oauth/scopes.js';
import { requestClaimsOf } from '../tokens/request-claims.js';
import { createCaptcha, requireCaptcha } from './captcha.js';

const VIA = 'login';

/** For a team's own front end, which has no client credentials. */
export function loginRoutes(app: FastifyInstance, issuer: Issuer): void {
  const { login, captcha } = issuer.config.auth;
  const paths = issuer.config.spring?.paths;
  if (captcha) app.get(paths?.captcha ?? '/captcha', () => createCaptcha(issuer));
  if (!login) return;

  const loginClient = async (): Promise<Client> => {
    const client = await issuer.activeClient(login.client);
    if (!client) throw unavailable('login_unavailable', 'The client that auth.login names is missing or disabled.');
    return client;
  };

  app.post(paths?.login ?? '/login', async (request) => {
    const parameters = parametersOf(request);
    const client = await loginClient();
    const source = { ...sourceOf(issuer, request), clientId: client.id };
    const attempt = { name: parameters.require('username'), password: parameters.require('password'), source };
    const scopes = clientScopes(client, parameters.get('scope'));
    const options = { remember: parameters.flag('remember'), requestClaims: requestClaimsOf(client, parameters) };
    await requireCaptcha(issuer, parameters);
    const user = await authenticateUser(issuer, attempt);
    return tokenAnswer(
      issuer,
      client,
      await startLogin(issuer, { client, user, scopes, source, via: VIA, ...options }),
    );
  });

  app.post(paths?.refresh ?? '/login/refresh', async (request) => {
    const parameters = parametersOf(request);
    const client = await loginClient();
    if (!client.settings.grants.includes('refresh_token'))
      throw unauthorizedClient('This client may not use the refresh_token grant.');
    // Any other refresh token of this client needs the client's secret, which this route must not waive.
    const refresh = { token: parameters.require('refresh_token'), scope: parameters.get('scope'), onlyVia: VIA };
    return tokenAnswer(
      issuer,
      client,
      await refreshLogin(issuer, { client, source: sourceOf(issuer, request), ...refresh }),
    );
  });
}
