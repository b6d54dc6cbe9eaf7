import { notFound } from '../admin/errors.js';
import { audit, type Source } from '../audit/audit.js';
import { type Client, findClient } from '../clients/clients.js';
import type { Tx } from '../database/database.js';
import { lockUser } from '../database/locks.js';
import type { User } from '../generated/client.js';
import { endLogins } from '../logins/end.js';
import { revokeLegacyGrant } from '../spring/legacy/revocations.js';

type Person = Pick<User, 'id' | 'username'>;

/** Stands for signing in as such, so that a client that asks for no scope still needs consent. */
export const NO_SCOPE = '';
const REMEMBER_FOR = 30 * 86_400_000;

/** Which of the scopes the user has to be asked about. `again` disregards earlier answers. */
export async function scopesToAsk(
  tx: Tx,
  client: Client,
  userId: string,
  scopes: readonly string[],
  again: boolean,
): Promise<string[]> {
  const { autoApprove } = client.settings;
  if (autoApprove === true) return [];
  const given = again
    ? []
    : await tx.consent.findMany({ where: { userId, clientId: client.id, expiresAt: { gt: new Date() } } });
  const approved = [...(autoApprove || []), ...given.map(({ scope }) => scope)];
  return (scopes.length > 0 ? scopes : [NO_SCOPE]).filter((scope) => !approved.includes(scope));
}

export async function rememberConsent(
  tx: Tx,
  user: Person,
  clientId: string,
  asked: string[],
  approved: string[],
  source: Source,
): Promise<void> {
  const ids = { userId: user.id, clientId };
  const expiresAt = new Date(Date.now() + REMEMBER_FOR);
  await tx.consent.deleteMany({ where: { ...ids, scope: { in: asked } } });
  await tx.consent.createMany({ data: approved.map((scope) => ({ ...ids, scope, expiresAt })), skipDuplicates: true });
  await audit(
    tx,
    { ...source, actor: user.username, clientId },
    { type: 'consent.given', subject: user.username, details: { scopes: approved } },
  );
}

export async function listConsents(tx: Tx, userId: string): Promise<Array<{ clientId: string; scopes: string[] }>> {
  const rows = await tx.consent.findMany({
    where: { userId, expiresAt: { gt: new Date() } },
    orderBy: [{ clientId: 'asc' }, { scope: 'asc' }],
  });
  return [...new Set(rows.map(({ clientId }) => clientId))].map((clientId) => ({
    clientId,
    scopes: rows.filter((row) => row.clientId === clientId && row.scope !== NO_SCOPE).map(({ scope }) => scope),
  }));
}

/** Forgets the consent, and ends what the client got by it. The caller publishes. */
export async function withdrawConsent(tx: Tx, user: Person, clientId: string, source: Source): Promise<void> {
  if (!(await findClient(tx, clientId))) throw notFound('client');
  const where = { userId: user.id, clientId };
  await lockUser(tx, user.id);
  await tx.consent.deleteMany({ where });
  await tx.authorizationCode.deleteMany({ where });
  await endLogins(tx, where, 'consent_withdrawn');
  await revokeLegacyGrant(tx, clientId, 'consent_withdrawn', user.username);
  await audit(tx, source, { type: 'consent.withdrawn', subject: user.username, details: { clientId } });
}
