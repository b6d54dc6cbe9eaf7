import { userFields } from '@gatehouse/config';
import { z } from 'zod';
import type { Attempt } from '../accounts/authenticate.js';
import { updateUser } from '../accounts/update.js';
import { authoritiesOf, createUser, findByUsername, findUser, type UserFields } from '../accounts/users.js';
import { audit, type Source } from '../audit/audit.js';
import type { Tx } from '../database/database.js';
import { lockName, lockUser } from '../database/locks.js';
import type { User } from '../generated/client.js';
import type { Issuer } from '../issuer.js';
import { OAuthError, unavailable } from '../oauth/errors.js';
import type { Hook } from './hook.js';

const { username, email, phone, roles, authorities, claims } = userFields;
const answer = z.object({ username, email: email.nullable(), phone: phone.nullable(), roles, authorities, claims });

export type ExternalUser = z.output<typeof answer>;

export function askPasswordHook(hook: Hook, { name, password, source }: Attempt): Promise<ExternalUser | undefined> {
  return hook({ username: name, password, clientId: source.clientId, address: source.address }, answer);
}

/** Keeps a local copy of the user, with no password, so that logins, states and revocations work as for any other. */
export async function adoptUser(issuer: Issuer, external: ExternalUser, source: Source): Promise<User> {
  try {
    const { user, narrowed } = await issuer.db.$transaction((tx) => store(tx, external, source));
    if (narrowed) await issuer.publish().catch(() => {});
    return user;
  } catch (error) {
    if (!(error instanceof OAuthError)) throw error;
    issuer.log.error(
      { hook: 'password', user: external.username, problem: error.message },
      "A hook's user cannot be stored",
    );
    throw unavailable('hook_unavailable', 'The account clashes with another. The cause is in the log.');
  }
}

async function store(tx: Tx, external: ExternalUser, source: Source): Promise<{ user: User; narrowed: boolean }> {
  await lockName(tx, external.username);
  const known = (await tx.role.findMany({ where: { name: { in: external.roles } } })).map(({ name }) => name);
  const others = external.roles.filter((name) => !known.includes(name)).map((name) => `ROLE_${name}`);
  const fields = {
    ...external,
    email: external.email ?? null,
    phone: external.phone ?? null,
    roles: known,
    authorities: [...others, ...external.authorities],
  } satisfies UserFields;

  const found = await findByUsername(tx, external.username);
  if (!found) {
    await audit(tx, source, { type: 'user.created', subject: external.username, details: { external: true } });
    return { user: await createUser(tx, { ...fields, external: true }), narrowed: false };
  }
  await lockUser(tx, found.id);
  const before = await findUser(tx, found.id);
  // The hook must not be able to sign anyone in as a local user.
  if (!before?.external) throw new OAuthError(409, 'conflict', 'a local user has this name');
  const user = await updateUser(tx, before, fields);
  const kept = authoritiesOf(user);
  return { user, narrowed: authoritiesOf(before).some((authority) => !kept.includes(authority)) };
}
