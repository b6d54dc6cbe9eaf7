import { refreshLogin } from '../logins/refresh.js';
import type { Grant } from './grant.js';

/** RFC 6749 §6. */
export const refreshTokenGrant: Grant = (issuer, { client, parameters }) =>
  refreshLogin(issuer, client, parameters.require('refresh_token'), parameters.get('scope'));
