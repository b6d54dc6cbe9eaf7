import type { Tx } from './database.js';

// Locks last until the transaction ends, and are taken in this order: keys or issuing, then a user, then a login.
const GATEHOUSE = 0x47617465;
const KEYS = 1;
const ISSUING = 2;

export async function lockKeys(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${GATEHOUSE}::int, ${KEYS}::int)`;
}

/** Waits for every login and refresh under way and holds off new ones, for a change that concerns many users. */
export async function lockAllUsers(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${GATEHOUSE}::int, ${ISSUING}::int)`;
}

/** Makes issuing for this user, and changes to the user, take turns. */
export async function lockUser(tx: Tx, id: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(${GATEHOUSE}::int, ${ISSUING}::int)`;
  await tx.$executeRaw`SELECT 1 FROM users WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}

export async function lockLogin(tx: Tx, id: string): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM logins WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}
