import { authenticateUser } from '../accounts/authenticate.js';
import { startLogin } from '../logins/start.js';
import { grantedScopes } from '../oauth/scopes.js';
import type { Grant } from './grant.js';

/** RFC 6749 §4.3. */
export const passwordGrant: Grant = async (issuer, { client, parameters }) => {
  const scopes = grantedScopes(parameters.get('scope'), client.settings.scopes);
  const user = await authenticateUser(issuer, parameters.require('username'), parameters.require('password'));
  return startLogin(issuer, client, user, scopes);
};
