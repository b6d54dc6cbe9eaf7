import { randomUUID } from 'node:crypto';
import type { AuthenticatedUser } from '../accounts/authenticate.js';
import { findUser } from '../accounts/users.js';
import { type Client, findClient } from '../clients/clients.js';
import { lockUser } from '../database/locks.js';
import type { Issuer } from '../issuer.js';
import { invalidGrant } from '../oauth/errors.js';
import { type Issued, issueTokens } from './issue.js';
import { digest, newFamily } from './refresh-tokens.js';

export function startLogin(
  { db, config }: Issuer,
  client: Client,
  checked: AuthenticatedUser,
  scopes: string[],
): Promise<Issued> {
  return db.$transaction(async (tx) => {
    await lockUser(tx, checked.id);
    const user = await findUser(tx, checked.id);
    const current = await findClient(tx, client.id);
    // Comparing the password took a while, and whoever ended all logins meanwhile could not yet see this one.
    if (user?.credentialVersion !== checked.credentialVersion || current?.sid !== client.sid) {
      throw invalidGrant('The account or the client changed during the sign-in. Sign in again.');
    }
    const now = new Date();
    const family = current.settings.grants.includes('refresh_token') ? newFamily() : undefined;
    const login = await tx.login.create({
      data: {
        id: randomUUID(),
        userId: user.id,
        clientId: client.id,
        scopes,
        refreshFamily: family && digest(family),
        createdAt: now,
        tokensExpireBy: now,
        expiresAt: now,
      },
    });
    return issueTokens(tx, config, { login, client: current, user, scopes, refresh: family ? { family } : undefined });
  });
}
