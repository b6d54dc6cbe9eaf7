import { type LogoutNotice, Prisma } from '../../generated/client.js';
import type { Tx } from '../../platform/database/database.js';
import { texts, uuids } from '../../platform/database/lists.js';
import { UNATTENDED } from './logins.js';

// A notice is written in the transaction that ends its login, so no restart can lose it.

/** A statement that makes a notice for each login among the rows named `ended` whose client wants one. */
export const NOTICE_ENDED = Prisma.sql`INSERT INTO logout_notices (login_id, user_id, client_id, uri, expires_at)
  SELECT e.id, e.user_id, e.client_id, c.settings->>'backchannelLogoutUri', now() + interval '1 day'
  FROM ended e JOIN clients c ON c.id = e.client_id
  WHERE c.settings->>'backchannelLogoutUri' IS NOT NULL AND e.via <> ALL(${texts(UNATTENDED)})
  ON CONFLICT DO NOTHING`;

/** For clients that are about to be deleted. A cutoff would get to their logins when the address is gone. */
export async function noticeAllOf(tx: Tx, clientIds: string[]): Promise<void> {
  // Asked first, because PostgreSQL may read all of a client's logins before it finds that the client has no address.
  const listening = await tx.$queryRaw<Array<{ id: string }>>`
    SELECT id FROM clients WHERE id = ANY(${texts(clientIds)}) AND settings->>'backchannelLogoutUri' IS NOT NULL`;
  if (listening.length === 0) return;
  await tx.$executeRaw`
    WITH ended AS (SELECT * FROM logins WHERE client_id = ANY(${texts(listening.map(({ id }) => id))}) AND end_reason IS NULL)
    ${NOTICE_ENDED}`;
}

export async function clientsOwedNotices(tx: Tx): Promise<string[]> {
  const rows = await tx.$queryRaw<Array<{ id: string }>>`
    SELECT DISTINCT client_id AS id FROM logout_notices WHERE due_at <= now()`;
  return rows.map(({ id }) => id);
}

export type Notice = Pick<LogoutNotice, 'loginId' | 'userId' | 'clientId' | 'uri' | 'attempts'>;

/** Takes notices that are due. Other issuers leave them alone for `seconds`, and take over if this one dies. */
export function takeNotices(tx: Tx, clientId: string, limit: number, seconds: number): Promise<Notice[]> {
  return tx.$queryRaw`
    UPDATE logout_notices SET attempts = attempts + 1, due_at = now() + ${seconds}::float8 * interval '1 second'
    WHERE login_id = ANY(ARRAY(
      SELECT login_id FROM logout_notices WHERE client_id = ${clientId} AND due_at <= now()
      ORDER BY due_at LIMIT ${limit} FOR UPDATE SKIP LOCKED))
    RETURNING login_id::text AS "loginId", user_id::text AS "userId", client_id AS "clientId", uri, attempts`;
}

/** Forgets the notices that are `done`. Each other one is due again after a pause that doubles, up to five minutes. */
export async function returnNotices(tx: Tx, done: string[], failed: string[]): Promise<void> {
  await tx.$executeRaw`
    WITH forgotten AS (DELETE FROM logout_notices WHERE login_id = ANY(${uuids(done)}))
    UPDATE logout_notices SET due_at = now() + LEAST(power(2, LEAST(attempts - 1, 10)), 300) * interval '1 second'
    WHERE login_id = ANY(${uuids(failed)})`;
}
