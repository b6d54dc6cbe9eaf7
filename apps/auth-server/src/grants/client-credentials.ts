import { invalidClient } from '../oauth/errors.js';
import { grantedScopes } from '../oauth/scopes.js';
import { accessClaims } from '../tokens/claims.js';
import { reserveExpiry } from '../tokens/horizon.js';
import type { Grant } from './grant.js';

/** RFC 6749 §4.4. */
export const clientCredentialsGrant: Grant = async ({ db, config }, { client, parameters }) => {
  const scopes = grantedScopes(parameters.get('scope'), client.settings.scopes);
  const claims = accessClaims(config, { client, sid: client.sid, scopes });
  const reserved = await reserveExpiry(
    client,
    claims.exp,
    (until) => db.$executeRaw`UPDATE clients SET tokens_expire_by = GREATEST(tokens_expire_by, ${until})
      WHERE id = ${client.id} AND sid = ${client.sid}::uuid`,
  );
  if (!reserved) throw invalidClient('The client changed during the request. Try again.');
  return { claims };
};
