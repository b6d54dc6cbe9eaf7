import { setTimeout as sleep } from 'node:timers/promises';
import { foldName } from '@gatehouse/config';
import type { Db, Tx, Work } from '../platform/database/database.js';
import type { Statement } from '../platform/database/driver.js';
import { uuids } from '../platform/database/lists.js';
import { databaseCode, LOCK_TIMEOUT } from '../platform/outage.js';

// Locks last until the transaction ends. An administrator's change takes them in any order and waits as long as it
// must. Whatever can meet one runs in `givingWay`, which is what keeps the two from a deadlock.
const GATEHOUSE = 0x47617465;
const KEYS = 1;
const ISSUING = 2;
const CHANGES = 3;
const REGISTERING = 5;
const [ADDRESS, ACCOUNT, NAME] = [GATEHOUSE + 1, GATEHOUSE + 2, GATEHOUSE + 3];

const PATIENCE = 30_000;
const LONGEST_PAUSE = 200;

/** Makes a transaction give up its locks and its connection once it has waited for a lock a moment. */
export const GIVE_WAY: Statement = { text: "SET LOCAL lock_timeout = '50ms'", values: [] };

/** Starts `attempt` again whenever it has given way. Those who wait for a long change therefore cannot use up the pool. */
export async function patiently<T>(attempt: () => Promise<T>): Promise<T> {
  const deadline = performance.now() + PATIENCE;
  for (let pause = 20; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
    try {
      return await attempt();
    } catch (error) {
      if (databaseCode(error) !== LOCK_TIMEOUT || performance.now() > deadline) throw error;
      await sleep(pause * (0.5 + Math.random() / 2));
    }
  }
}

/** A transaction that gives way, and starts again. `work` may run several times. */
export function givingWay<T>(db: Db, work: Work<T>, timeout?: number): Promise<T> {
  async function run(tx: Tx): Promise<T> {
    await tx.$executeRawUnsafe(GIVE_WAY.text);
    return work(tx);
  }
  return patiently(() => db.$transaction(run, { timeout }));
}

export async function lockKeys(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${GATEHOUSE}::int, ${KEYS}::int)`;
}

/** Makes administrators' changes take turns. From here on the transaction no longer gives way. */
export async function lockChanges(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT set_config('lock_timeout', '0', true)
    FROM pg_advisory_xact_lock(${GATEHOUSE}::int, ${CHANGES}::int)`;
}

/** Makes clients that register themselves take turns, so that they can be counted. */
export async function lockRegistering(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(${GATEHOUSE}::int, ${CHANGES}::int),
    pg_advisory_xact_lock(${GATEHOUSE}::int, ${REGISTERING}::int)`;
}

/** Waits for every login and refresh under way, and holds off new ones. Take it last, and commit soon. */
export async function holdIssuing(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${GATEHOUSE}::int, ${ISSUING}::int)`;
}

/** For issuing a code or a token: no change to the user, a role or the client can miss what comes of it. */
export async function lockForIssuing(tx: Tx, userId: string, loginId?: string): Promise<void> {
  const { text, values } = issuingLock(userId, loginId);
  await tx.$executeRawUnsafe(text, ...values);
}

// Each subquery gives its id only after it has its lock, which keeps the order.
const ISSUING_LOCK = `
  WITH owner AS MATERIALIZED (
    SELECT id FROM users
    WHERE id = (SELECT $1::uuid FROM pg_advisory_xact_lock_shared(${GATEHOUSE}::int, ${ISSUING}::int))
    FOR NO KEY UPDATE)
  SELECT (SELECT 1 FROM logins WHERE id = $2::uuid AND user_id = owner.id FOR NO KEY UPDATE) FROM owner`;

export function issuingLock(userId: string, loginId?: string): Statement {
  return { text: ISSUING_LOCK, values: [userId, loginId ?? null] };
}

/** Makes issuing for these users, and changes to them, take turns. */
export async function lockUsers(tx: Tx, ...ids: string[]): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM users WHERE id = ANY(${uuids(ids)}) FOR NO KEY UPDATE`;
}

/** For storing a user who may not exist yet, and so has no row to lock. No role changes meanwhile. */
export async function lockName(tx: Tx, username: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(${GATEHOUSE}::int, ${CHANGES}::int),
    pg_advisory_xact_lock(${NAME}::int, hashtext(${foldName(username)}))`;
}

/** Makes guesses from one address, and guesses at one account, take turns. Whoever holds it waits for no other lock. */
export async function lockGuesses(tx: Tx, address: string, account: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${ADDRESS}::int, hashtext(${address})),
    pg_advisory_xact_lock(${ACCOUNT}::int, hashtext(${account}))`;
}
