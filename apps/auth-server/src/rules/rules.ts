import type { StoredRule } from '@gatehouse/feed';
import type { Tx } from '../database/database.js';
import type { Rule } from '../generated/client.js';

export function listRules(tx: Tx): Promise<Rule[]> {
  return tx.rule.findMany({ orderBy: [{ position: 'asc' }, { id: 'asc' }] });
}

export const toStoredRule = ({ id, path, methods, access }: Rule): StoredRule => ({ id, path, methods, access });

/** Puts all rules on the feed as one entry, so that no gateway ever applies half a change. Needs `lockAllUsers`. */
export async function publishRules(tx: Tx): Promise<void> {
  const data = (await listRules(tx)).map(toStoredRule);
  await tx.revocation.deleteMany({ where: { target: 'rules', kind: 'rules' } });
  await tx.revocation.create({ data: { kind: 'rules', target: 'rules', reason: 'changed', expiresAt: null, data } });
}
