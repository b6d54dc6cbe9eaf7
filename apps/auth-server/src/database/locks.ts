import { foldName } from '@gatehouse/config';
import type { Tx } from './database.js';

// Locks last until the transaction ends, and are taken in this order: keys or issuing, a name, a user, a login.
const GATEHOUSE = 0x47617465;
const KEYS = 1;
const ISSUING = 2;
const [ADDRESS, ACCOUNT, NAME] = [GATEHOUSE + 1, GATEHOUSE + 2, GATEHOUSE + 3];

export async function lockKeys(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${GATEHOUSE}::int, ${KEYS}::int)`;
}

/** Waits for every login and refresh under way and holds off new ones, for a change that concerns many users. */
export async function lockAllUsers(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${GATEHOUSE}::int, ${ISSUING}::int)`;
}

/** Makes issuing for this user, and changes to the user, take turns. */
export async function lockUser(tx: Tx, id: string): Promise<void> {
  // The subquery gives the id only after it has the shared lock, which keeps the order.
  await tx.$executeRaw`SELECT 1 FROM users
    WHERE id = (SELECT ${id}::uuid FROM pg_advisory_xact_lock_shared(${GATEHOUSE}::int, ${ISSUING}::int)) FOR NO KEY UPDATE`;
}

export async function lockLogin(tx: Tx, id: string): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM logins WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}

/** For a user who may not exist yet, and so has no row to lock. */
export async function lockName(tx: Tx, username: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(${GATEHOUSE}::int, ${ISSUING}::int),
    pg_advisory_xact_lock(${NAME}::int, hashtext(${foldName(username)}))`;
}

/** Makes guesses from one address, and guesses at one account, take turns. Whoever holds it waits for no other lock. */
export async function lockGuesses(tx: Tx, address: string, account: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${ADDRESS}::int, hashtext(${address})),
    pg_advisory_xact_lock(${ACCOUNT}::int, hashtext(${account}))`;
}
