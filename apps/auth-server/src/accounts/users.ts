import { foldName, type UserInput } from '@gatehouse/config';
import type { Tx } from '../database/database.js';
import type { Prisma } from '../generated/client.js';

const WITH_ROLES = { roles: { select: { role: true }, orderBy: { roleName: 'asc' } } } as const;

export type UserWithRoles = Prisma.UserGetPayload<{ include: typeof WITH_ROLES }>;

export function findUser(tx: Tx, id: string): Promise<UserWithRoles | null> {
  return tx.user.findUnique({ where: { id }, include: WITH_ROLES });
}

export function authoritiesOf({ roles, authorities }: UserWithRoles): string[] {
  const names = roles.map(({ role }) => `ROLE_${role.name}`);
  return [...new Set([...names, ...roles.flatMap(({ role }) => role.authorities), ...authorities])];
}

export async function createUser(tx: Tx, input: UserInput, passwordHash: string | undefined): Promise<void> {
  const { username, authorities, claims, roles } = input;
  await tx.user.create({
    data: {
      username,
      passwordHash,
      authorities,
      claims,
      names: { create: { name: foldName(username) } },
      roles: { create: [...new Set(roles)].map((roleName) => ({ roleName })) },
    },
  });
}
