import pg from 'pg';
import type { Session } from '../driver.js';

export interface Settings {
  /** What each transaction sets for itself. A pooler shares sessions, so nothing may be set on one or expected of one. */
  local: Record<string, string>;
  /** How long to wait for any answer, in milliseconds. */
  silence: number;
  /** How long to keep an unused connection, in milliseconds. */
  idleConnection: number;
}

const STATEMENT_LIMIT = 8000;
const IDLE_CONNECTION = 10_000;

/** These replace the server's and the role's, and give way to the URL's. */
const TIMEOUTS: Readonly<Record<string, number>> = {
  statement_timeout: STATEMENT_LIMIT,
  lock_timeout: 0,
  transaction_timeout: 0,
  // A frozen issuer must not keep its locks.
  idle_in_transaction_session_timeout: 20_000,
};

/** Prisma's adapter, and our own SQL, write and read values in these forms. */
const FORMATS: Readonly<Record<string, string>> = {
  TimeZone: 'UTC',
  DateStyle: 'ISO,MDY',
  IntervalStyle: 'postgres',
  extra_float_digits: '1',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  bytea_output: 'hex',
};

/** Begins the first look at a database. The path is the role's or the URL's, not what a pooler's last user left. */
export const PROBING = `${beginWith({
  statement_timeout: String(STATEMENT_LIMIT),
  lock_timeout: '0',
  idle_in_transaction_session_timeout: '0',
})}; SET LOCAL search_path TO DEFAULT`;

/**
 * Our locks need READ COMMITTED: a statement that waited for one must see what its holder wrote. `SET` takes no
 * snapshot, so a transaction may still ask for another level. A standby refuses READ WRITE, so we never believe one.
 */
export function beginWith(settings: Readonly<Record<string, string>>): string {
  return ['BEGIN ISOLATION LEVEL READ COMMITTED READ WRITE', ...setting(settings, 'LOCAL')].join('; ');
}

export function setting(settings: Readonly<Record<string, string>>, scope: 'LOCAL' | 'SESSION'): string[] {
  return Object.entries(settings).map(
    ([name, value]) => `SET ${scope} ${name} TO ${name === 'search_path' ? value : pg.escapeLiteral(value)}`,
  );
}

export async function readSettings(session: Session, schema: string, url: URLSearchParams): Promise<Settings> {
  const names = Object.keys(TIMEOUTS);
  // An older server lacks some of these.
  const { rows } = await session.query<{ name: string; value: string }>(
    'SELECT name, reset_val AS value FROM pg_settings WHERE name = ANY($1)',
    [[...names, 'synchronous_commit', 'idle_session_timeout']],
  );
  const theirs = new Map(rows.map(({ name, value }) => [name, value]));
  const options = (url.get('options') ?? process.env.PGOPTIONS ?? '').toLowerCase().replaceAll('-', '_');
  const ours = { ...TIMEOUTS, statement_timeout: Number(url.get('query_timeout')) || STATEMENT_LIMIT };
  const timeouts = Object.entries(ours).flatMap(([name, value]): Array<[string, string]> => {
    const their = theirs.get(name);
    if (their === undefined) return [];
    return [[name, url.has(name) || options.includes(`${name}=`) ? their : String(value)]];
  });
  const limits = Object.fromEntries(timeouts);
  const durability = theirs.get('synchronous_commit') ?? 'on';
  return {
    local: {
      ...limits,
      ...FORMATS,
      // For a table without statistics, the server would spend 200 ms compiling a query that takes one, under our locks.
      jit: 'off',
      search_path: `${pg.escapeIdentifier(schema)}, pg_temp`,
      // A logout that was answered must survive a crash. Every other level waits for the disk.
      synchronous_commit: durability === 'off' ? 'on' : durability,
    },
    // The server gives up first, which frees its locks and tells a slow statement from a silent server.
    silence: limits.statement_timeout === '0' ? 0 : Math.max(STATEMENT_LIMIT, Number(limits.statement_timeout)) + 500,
    // We close first, or a query could meet a connection that the server is just closing.
    idleConnection: Math.min(IDLE_CONNECTION, Number(theirs.get('idle_session_timeout')) / 2 || IDLE_CONNECTION),
  };
}
