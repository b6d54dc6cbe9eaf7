import { authenticateUser } from '../accounts/authenticate.js';
import { requireCaptcha } from '../front-end/captcha.js';
import { startLogin } from '../logins/start.js';
import { clientScopes } from '../oauth/scopes.js';
import { requestClaimsOf } from '../tokens/request-claims.js';
import type { Grant } from './grant.js';

/** RFC 6749 §4.3. */
export const passwordGrant: Grant = async (issuer, { client, parameters, source }) => {
  const scopes = clientScopes(client, parameters.get('scope'));
  const attempt = { name: parameters.require('username'), password: parameters.require('password'), source };
  const requestClaims = requestClaimsOf(client, parameters);
  // Anyone can act as a public client, so it would be a way around the captcha.
  if (client.secretHashes.length === 0) await requireCaptcha(issuer, parameters);
  const user = await authenticateUser(issuer, attempt);
  return startLogin(issuer, { client, user, scopes, source, via: 'password', requestClaims });
};
