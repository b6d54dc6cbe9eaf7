import { databaseTime } from '../database/clock.js';
import type { Db, Tx } from '../database/database.js';
import { lockKeys } from '../database/locks.js';
import { loadMasterKey, type MasterKey } from './master-key.js';
import { generateKey } from './material.js';

/** Runs before the migrations, so that an issuer with the wrong master key changes nothing. */
export async function unlockKeys(db: Db, dir: string): Promise<MasterKey> {
  const [{ found }] = await db.$queryRaw<[{ found: boolean }]>`SELECT to_regclass('signing_keys') IS NOT NULL AS found`;
  const sealed = found ? await sealedKeys(db) : [];
  const master = loadMasterKey(dir, sealed.length === 0);
  await Promise.all(sealed.map(master.open));
  return master;
}

export async function ensureSigningKey(db: Db, master: MasterKey): Promise<void> {
  await db.$transaction(async (tx) => {
    await lockKeys(tx);
    // Another issuer, with a master key of its own, may have come first.
    const sealed = await sealedKeys(tx);
    await Promise.all(sealed.map(master.open));
    if (sealed.length > 0) return;
    const material = await generateKey(master);
    await tx.signingKey.create({ data: { ...material, state: 'active', activatedAt: await databaseTime(tx) } });
  });
}

async function sealedKeys(tx: Tx): Promise<string[]> {
  const rows = await tx.signingKey.findMany({ where: { sealedKey: { not: null } }, select: { sealedKey: true } });
  return rows.flatMap(({ sealedKey }) => sealedKey ?? []);
}
