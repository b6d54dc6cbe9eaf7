import { createHash } from 'node:crypto';
import { foldName } from '@gatehouse/config';
import type { Db } from '../database/database.js';
import type { Issuer } from '../issuer.js';
import { invalidGrant } from '../oauth/errors.js';

/** Who gave the right password, and which credentials it was compared with. */
export interface AuthenticatedUser {
  id: string;
  credentialVersion: number;
}

export async function authenticateUser(
  { db, passwords }: Issuer,
  username: string,
  password: string,
): Promise<AuthenticatedUser> {
  const name = foldName(username);
  const [user, decoy] = await Promise.all([
    name.includes('\0') ? null : db.user.findFirst({ where: { names: { some: { name } } } }),
    decoyHash(db, name),
  ]);
  const matches = await passwords.verify(password, user?.passwordHash ?? decoy);
  if (!user?.passwordHash || !matches) throw invalidGrant('The user name or password is wrong.');
  return user;
}

/**
 * The hash that an unknown name is compared with, for the time it takes. Imported hashes differ in cost, so it is
 * that of a real user, and always the same one for the same name.
 */
async function decoyHash(db: Db, name: string): Promise<string | undefined> {
  const point = createHash('sha256').update(name).digest('hex').slice(0, 32);
  const [row] = await db.$queryRaw<Array<{ hash: string }>>`
    (SELECT password_hash AS hash FROM users WHERE id >= ${point}::uuid AND password_hash IS NOT NULL ORDER BY id LIMIT 1)
    UNION ALL (SELECT password_hash FROM users WHERE password_hash IS NOT NULL ORDER BY id LIMIT 1) LIMIT 1`;
  return row?.hash;
}
