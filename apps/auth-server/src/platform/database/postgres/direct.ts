import type pg from 'pg';
import type { Direct, Statement } from '../driver.js';
import { transact } from './pool.js';
import { beginWith, setting } from './settings.js';

/**
 * A connection that has its session to itself keeps the settings, and names its statements, which the server then plans
 * only once. Through a pooler neither is safe, so each transaction brings everything along.
 */
export function createDirect(pool: pg.Pool, settings: Readonly<Record<string, string>>): Direct {
  const [beginBare, beginInFull] = [beginWith({}), beginWith(settings)];
  const ownSessions = new WeakMap<pg.PoolClient, boolean>();
  const names = new Map<string, string>();

  function named({ text, values }: Statement): pg.QueryConfig {
    const name = names.get(text) ?? `gatehouse_${names.size}`;
    names.set(text, name);
    return { name, text, values };
  }

  /** A pooler gives itself away: the process id that it announces is made up. */
  async function claimSession(client: pg.PoolClient): Promise<boolean> {
    const { rows } = await client.query<{ pid: number }>('SELECT pg_catalog.pg_backend_pid() AS pid');
    const own = rows[0]?.pid === Reflect.get(client, 'processID');
    // A standby refuses this beginning, and no server becomes one without ending its sessions.
    if (own) await client.query([beginBare, ...setting(settings, 'SESSION'), 'COMMIT'].join('; '));
    ownSessions.set(client, own);
    return own;
  }

  return async (...statements) => {
    const client = await pool.connect();
    function discard(error: Error): never {
      client.release(true);
      throw error;
    }
    if (!(ownSessions.get(client) ?? (await claimSession(client).catch(discard)))) {
      const unnamed = statements.map(({ text, values }) => ({ text, values }));
      return (await transact(client, beginInFull, unnamed)).rows;
    }
    if (statements.length > 1) return (await transact(client, beginBare, statements.map(named))).rows;
    const { rows } = await client.query(named(statements[0] as Statement)).catch(discard);
    client.release();
    return rows;
  };
}
