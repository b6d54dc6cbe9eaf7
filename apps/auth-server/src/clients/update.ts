import { randomUUID } from 'node:crypto';
import type { Tx } from '../database/database.js';
import { endLogins } from '../logins/end.js';
import { revokeTokensOfClient } from '../revocations/access-tokens.js';
import { clearCaches, revoke } from '../revocations/revoke.js';
import { revokeLegacyClient, revokeLegacyGrant } from '../spring/legacy/revocations.js';
import { type Client, type ClientSettings, toClient } from './clients.js';

/** Changes a client's settings, and revokes whatever that takes away. `newHash` replaces all its secrets. */
export async function updateClient(
  tx: Tx,
  before: Client,
  settings: ClientSettings,
  newHash?: string,
): Promise<Client> {
  const { id } = before;
  const row = await tx.client.update({
    where: { id },
    data: { settings, secretHashes: newHash === undefined ? undefined : [newHash] },
  });
  const lost = (key: 'scopes' | 'audiences' | 'authorities' | 'grants'): boolean =>
    before.settings[key].some((name) => !(settings[key] as string[]).includes(name));

  const ending = settings.enabled ? newHash !== undefined && 'client_secret_changed' : 'client_disabled';
  if (ending) await endEverything(tx, id, ending);
  else {
    const narrowed =
      lost('scopes') || lost('audiences') || (before.settings.spring?.anyScope && !settings.spring?.anyScope);
    if (narrowed) await revokeLegacyClient(tx, id, 'authority_lost');
    if (narrowed) await revokeTokensOfClient(tx, id, 'authority_lost');
    if (narrowed || lost('authorities') || lost('grants')) await revokeOwnTokens(tx, id, 'authority_lost');
  }
  await clearCaches(tx);
  return toClient(row);
}

/** Ends the logins made through the client, and its own tokens. */
export async function endEverything(tx: Tx, clientId: string, reason: string): Promise<void> {
  await endLogins(tx, { clientId }, reason);
  await revokeLegacyClient(tx, clientId, reason);
  await revokeOwnTokens(tx, clientId, reason);
}

/** They all share the client's sid, so it is revoked and replaced. */
export async function revokeOwnTokens(tx: Tx, id: string, reason: string): Promise<void> {
  // The lock keeps an issuer from reserving a later expiry for the old sid.
  await tx.$executeRaw`SELECT 1 FROM clients WHERE id = ${id} FOR NO KEY UPDATE`;
  const { sid, tokensExpireBy } = await tx.client.findUniqueOrThrow({ where: { id } });
  if (tokensExpireBy) await revoke(tx, [{ kind: 'sid', target: sid, reason, expiresAt: tokensExpireBy }]);
  await revokeLegacyGrant(tx, id, reason);
  await tx.client.update({ where: { id }, data: { sid: randomUUID(), tokensExpireBy: null } });
}
