import { type AuthConfig, foldName } from '@gatehouse/config';
import { StartupError } from '@gatehouse/http';
import { createClient } from '../clients/clients.js';
import type { Db, Tx } from '../database/database.js';
import { lockAllUsers } from '../database/locks.js';
import { importHash, type Passwords } from '../passwords/passwords.js';
import { createUser } from './users.js';

interface Entry {
  kind: 'role' | 'user' | 'client';
  name: string;
  plain?: string;
  hashed?: string;
  exists(tx: Tx): Promise<unknown>;
  create(tx: Tx, hash: string | undefined): Promise<unknown>;
}

/** Applies each entry once, so that what is later changed or deleted stays so. Returns how many were new. */
export async function applyBootstrap(
  db: Db,
  passwords: Passwords,
  bootstrap: AuthConfig['bootstrap'],
): Promise<number> {
  const applied = new Set((await db.bootstrapEntry.findMany()).map(({ kind, name }) => `${kind} ${name}`));
  const pending = entriesOf(bootstrap).filter(({ kind, name }) => !applied.has(`${kind} ${name}`));
  for (const { kind, name, plain, hashed, exists, create } of pending) {
    const hash = plain === undefined ? hashed && importHash(hashed) : await passwords.hash(plain);
    await db.$transaction(async (tx) => {
      await lockAllUsers(tx);
      const { count } = await tx.bootstrapEntry.createMany({ data: { kind, name }, skipDuplicates: true });
      if (count > 0 && !(await exists(tx))) await create(tx, hash);
    });
  }
  return pending.length;
}

function entriesOf({ roles, users, clients }: AuthConfig['bootstrap']): Entry[] {
  return [
    ...roles.map(
      (role): Entry => ({
        kind: 'role',
        name: role.name,
        exists: (tx) => tx.role.findUnique({ where: { name: role.name } }),
        create: (tx) => tx.role.create({ data: role }),
      }),
    ),
    ...users.map(
      (user): Entry => ({
        kind: 'user',
        name: foldName(user.username),
        plain: user.password,
        hashed: user.passwordHash,
        exists: (tx) => tx.signInName.findUnique({ where: { name: foldName(user.username) } }),
        async create(tx, hash): Promise<void> {
          const stored = await tx.role.findMany({ where: { name: { in: user.roles } } });
          const missing = user.roles.find((name) => !stored.some((role) => role.name === name));
          if (missing)
            throw new StartupError(`The bootstrap user ${user.username} has the role ${missing}, which was deleted.`);
          await createUser(tx, user, hash);
        },
      }),
    ),
    ...clients.map(
      (client): Entry => ({
        kind: 'client',
        name: client.id,
        plain: client.secret,
        hashed: client.secretHash,
        exists: (tx) => tx.client.findUnique({ where: { id: client.id } }),
        create: (tx, hash) => createClient(tx, client, hash),
      }),
    ),
  ];
}
