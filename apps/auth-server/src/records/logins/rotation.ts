import type { AuthConfig } from '@gatehouse/config';
import type { Client as ClientRow, Login, RefreshToken, Role, User, VerifiedEmail } from '../../generated/client.js';
import { type Columns, toModel } from '../../platform/database/columns.js';
import type { Direct } from '../../platform/database/driver.js';
import type { UserWithRoles } from '../accounts/users.js';
import { type Client, toClient } from '../clients.js';
import { GIVE_WAY, issuingLock } from '../locks.js';
import { END_REASON } from '../revocations/cutoffs.js';
import { endOfLogin } from './logins.js';
import { digest, familyOf, isRefreshToken, RECORDING, type TokenRecord, valuesOf } from './refresh-tokens.js';

// A refresh makes two calls to the database. The first reads all that it depends on, with no lock. The second takes the
// locks, and writes only if none of that has changed.

interface Found {
  login: Login;
  user: UserWithRoles;
  /** Undefined once the client has been deleted. */
  client: Client | undefined;
}

export type GoodRefreshToken = Found & { standing: 'good'; row: RefreshToken; version: string; readAt: string };
export type FoundRefreshToken = GoodRefreshToken | (Found & { standing: 'ended' | 'expired' | 'replayed' });

type Read = Record<'login' | 'user', Columns> &
  Record<'client' | 'token' | 'email', Columns | null> & {
    roles: Columns[] | null;
    endReason: string | null;
    now: string;
    version: string;
  };

const rowsAround = (hash: `$${number}`): string => `logins l JOIN users u ON u.id = l.user_id
  LEFT JOIN clients c ON c.id = l.client_id LEFT JOIN verified_emails e ON e.user_id = l.user_id
  LEFT JOIN refresh_tokens t ON t.hash = ${hash} AND t.login_id = l.id`;

const ROLES = 'user_roles m JOIN roles r ON r.name = m.role_name WHERE m.user_id = l.user_id';

/**
 * `xmin` changes with every write to a row. The login's own is left out, or parallel refreshes would undo each other's
 * work. Of what can change there, a refresh depends only on the end, which is checked by itself.
 */
const VERSION = `concat(u.xmin, ' ', c.xmin, ' ', e.xmin, ' ', t.xmin, ' ',
  (SELECT string_agg(concat(r.xmin, ' ', r.name), ' ' ORDER BY r.name) FROM ${ROLES}))`;

const READ = `
  SELECT json_build_object('login', l, 'user', u, 'client', c, 'email', e, 'token', t,
    'roles', (SELECT json_agg(r ORDER BY r.name) FROM ${ROLES}),
    'endReason', ${END_REASON.text}, 'now', clock_timestamp(), 'version', ${VERSION})::text AS json
  FROM ${rowsAround('$2')} WHERE l.refresh_family = $1`;

/**
 * $8 is the old token's hash, $9 and $10 the read's version and time, and $11 the grace. $5 is null if no new token
 * follows. A write that is held up on its way does nothing, because its caller may have been told to try again.
 */
const WRITE = `
  WITH allowed AS (
    SELECT t.parent_hash FROM ${rowsAround('$8')}
    WHERE l.id = $1::uuid AND ${END_REASON.text} IS NULL AND ${VERSION} = $9
      AND clock_timestamp() < $10::text::timestamptz + interval '5 seconds'
      AND (t.used_at IS NULL OR clock_timestamp() < t.used_at + $11::float8 * interval '1 millisecond')
  ), used AS (
    UPDATE refresh_tokens SET used_at = date_trunc('milliseconds', clock_timestamp()) FROM allowed
    WHERE hash = $8 AND used_at IS NULL AND $5::text IS NOT NULL
  ), parent AS (DELETE FROM refresh_tokens WHERE hash = (SELECT parent_hash FROM allowed)), ${RECORDING}`;

export async function findRefreshToken(
  direct: Direct,
  token: string,
  auth: AuthConfig,
): Promise<FoundRefreshToken | undefined> {
  if (!isRefreshToken(token)) return undefined;
  const [answer] = await direct<{ json: string }>({ text: READ, values: [digest(familyOf(token)), digest(token)] });
  if (!answer) return undefined;
  const read: Read = JSON.parse(answer.json);
  const found = toFound(read);
  if (read.endReason !== null) return { standing: 'ended', ...found };
  const row = read.token && toModel<RefreshToken>(read.token);
  if (!row || (row.usedAt && Date.parse(read.now) - row.usedAt.getTime() >= auth.refreshGrace))
    return { standing: 'replayed', ...found };
  const lastMoment = Math.min(row.expiresAt.getTime(), endOfLogin(found.login, auth));
  if (Date.now() >= lastMoment) return { standing: 'expired', ...found };
  return { standing: 'good', row, version: read.version, readAt: read.now, ...found };
}

function toFound({ login, user, client, email, roles, endReason }: Read): Found {
  return {
    login: Object.assign(toModel<Login>(login, 'scopes', 'resources', 'methods'), { endReason }),
    user: Object.assign(toModel<User>(user, 'authorities'), {
      roles: (roles ?? []).map((role) => ({ role: toModel<Role>(role, 'authorities') })),
      verifiedEmail: email && toModel<VerifiedEmail>(email),
    }),
    client: client ? toClient(toModel<ClientRow>(client, 'secretHashes')) : undefined,
  };
}

/**
 * Records the next tokens, and uses the old one up if a new one follows it. Gives the access token's generation, or
 * undefined if something has changed since `found` was read. It gives way, so call it `patiently`.
 */
export async function rotate(
  direct: Direct,
  { login, row, version, readAt }: GoodRefreshToken,
  record: TokenRecord,
  { refreshGrace }: AuthConfig,
): Promise<number | undefined> {
  const write = { text: WRITE, values: [...valuesOf(record), row.hash, version, readAt, refreshGrace] };
  // Not one statement with the lock, because a statement does not see what was committed while it waited.
  const [written] = await direct<{ generation: number }>(GIVE_WAY, issuingLock(login.userId, login.id), write);
  return written?.generation;
}
