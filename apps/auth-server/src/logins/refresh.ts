import { findUser } from '../accounts/users.js';
import type { Client } from '../clients/clients.js';
import { lockLogin, lockUser } from '../database/locks.js';
import type { Issuer } from '../issuer.js';
import { invalidGrant } from '../oauth/errors.js';
import { grantedScopes } from '../oauth/scopes.js';
import { endLogins } from './end.js';
import { type Issued, issueTokens } from './issue.js';
import { familyOf, findLoginOf, findRefreshToken } from './refresh-tokens.js';

const REFUSALS = {
  unknown: 'The refresh token is unknown, or belongs to another client.',
  ended: 'The login has ended. Sign in again.',
  expired: 'The refresh token has expired. Sign in again.',
  replayed: 'The refresh token was used before, so the login has been ended. Sign in again.',
} as const;

export async function refreshLogin(
  issuer: Issuer,
  client: Client,
  token: string,
  scope: string | undefined,
): Promise<Issued> {
  const { db, config, log } = issuer;
  const owner = await findLoginOf(db, token);
  if (owner?.clientId !== client.id) throw invalidGrant(REFUSALS.unknown);

  const outcome = await db.$transaction(async (tx): Promise<Issued | keyof typeof REFUSALS> => {
    await lockUser(tx, owner.userId);
    await lockLogin(tx, owner.id);
    const found = await findRefreshToken(tx, token, config.auth);
    const user = await findUser(tx, owner.userId);
    if (!found || !user) return 'unknown';
    // RFC 9700 §4.14.2: there is no telling the thief from the owner, so neither keeps the login.
    if (found.standing === 'replayed') await endLogins(tx, { id: owner.id }, 'refresh_reuse');
    if (found.standing !== 'good') return found.standing;

    const { login, row, now } = found;
    const stillAllowed = login.scopes.filter((name) => client.settings.scopes.includes(name));
    const scopes = grantedScopes(scope, stillAllowed);
    if (row.usedAt === null) await tx.refreshToken.updateMany({ where: { hash: row.hash }, data: { usedAt: now } });
    if (row.parentHash !== null) await tx.refreshToken.deleteMany({ where: { hash: row.parentHash } });
    return issueTokens(tx, config, {
      login,
      client,
      user,
      scopes,
      refresh: { family: familyOf(token), parentHash: row.hash },
    });
  });

  if (outcome === 'replayed') {
    log.warn({ sid: owner.id, client: client.id }, 'A refresh token was replayed, so its login was ended');
    // The refusal stands either way, and the sweeper publishes what is left.
    await issuer.publish().catch(() => {});
  }
  if (typeof outcome === 'string') throw invalidGrant(REFUSALS[outcome]);
  return outcome;
}
