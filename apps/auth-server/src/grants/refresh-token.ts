import { refreshLogin } from '../logins/refresh.js';
import type { Grant } from './grant.js';

/** RFC 6749 §6. */
export const refreshTokenGrant: Grant = (issuer, { client, parameters, source }) =>
  refreshLogin(issuer, { client, token: parameters.require('refresh_token'), scope: parameters.get('scope'), source });
