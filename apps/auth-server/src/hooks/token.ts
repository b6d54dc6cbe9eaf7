import { userFields } from '@gatehouse/config';
import { z } from 'zod';
import { authoritiesOf, findUser } from '../accounts/users.js';
import { audit, type Source } from '../audit/audit.js';
import type { Client } from '../clients/clients.js';
import type { Issuer } from '../issuer.js';
import { invalidGrant } from '../oauth/errors.js';

/** Strict, so that a veto in some other form is a failure and not a yes. */
const answer = z.strictObject({ claims: userFields.claims });

export interface TokenQuestion {
  grantType: string;
  client: Client;
  userId?: string;
  scopes: readonly string[];
  source: Source;
}

/** The claims that the hook adds. Throws on a veto. Never call it inside a transaction, which would hold its locks. */
export async function askTokenHook(
  { hooks, db }: Issuer,
  { grantType, client, userId, scopes, source }: TokenQuestion,
): Promise<object | undefined> {
  if (!hooks.token) return undefined;
  const found = userId === undefined ? null : await findUser(db, userId);
  const user = found && {
    id: found.id,
    username: found.username,
    email: found.email,
    authorities: authoritiesOf(found),
    claims: found.claims,
  };
  const answered = await hooks.token({ grantType, clientId: client.id, user, scopes, address: source.address }, answer);
  if (answered) return answered.claims;
  await audit(
    db,
    { ...source, clientId: client.id },
    { type: 'login.failed', subject: user?.username, details: { reason: 'token_vetoed' } },
  );
  throw invalidGrant('The token was refused by a policy.', { code: 'token_vetoed' });
}
