import { askTokenHook } from '../hooks/token.js';
import { invalidClient } from '../oauth/errors.js';
import { clientScopes } from '../oauth/scopes.js';
import { accessClaims } from '../tokens/claims.js';
import { reserveExpiry } from '../tokens/horizon.js';
import { requestClaimsOf } from '../tokens/request-claims.js';
import type { Grant } from './grant.js';

/** RFC 6749 §4.4. */
export const clientCredentialsGrant: Grant = async (issuer, { client, parameters, source }) => {
  const { db, config } = issuer;
  const scopes = clientScopes(client, parameters.get('scope'));
  const requestClaims = requestClaimsOf(client, parameters);
  const hookClaims = await askTokenHook(issuer, { grantType: 'client_credentials', client, scopes, source });
  const claims = accessClaims(config, { client, sid: client.sid, scopes, requestClaims, hookClaims });
  const reserved = await reserveExpiry(
    client,
    claims.exp,
    (until) => db.$executeRaw`UPDATE clients SET tokens_expire_by = GREATEST(tokens_expire_by, ${until})
      WHERE id = ${client.id} AND sid = ${client.sid}::uuid`,
  );
  if (!reserved) throw invalidClient('The client changed during the request. Try again.');
  return { claims };
};
