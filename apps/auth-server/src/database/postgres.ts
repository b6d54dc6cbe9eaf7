import { StartupError } from '@gatehouse/http';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Driver, type Session, USE_UTC } from './driver.js';

/**
 * Closes itself when a query times out. pg would only give up on the query, and then on the ROLLBACK behind it, and the
 * next user of the connection would commit the half-done transaction.
 */
class Connection extends pg.Client {
  override query(...parameters: unknown[]): never {
    const result: unknown = Reflect.apply(super.query, this, parameters);
    if (result instanceof Promise) {
      result.catch(({ message }: Error) => message === 'Query read timeout' && this.connection.stream.destroy());
    }
    return result as never;
  }
}

export async function openPostgres(url: string): Promise<Driver> {
  const { host, pathname, searchParams } = new URL(url);
  const schema = searchParams.get('schema') ?? 'public';
  const connection = { connectionString: url, application_name: 'gatehouse', connectionTimeoutMillis: 4000 };
  // A frozen issuer must not keep its locks.
  const setUp = `${USE_UTC}; SET search_path TO ${pg.escapeIdentifier(schema)};
    SET idle_in_transaction_session_timeout TO '20s'`;

  async function withSession<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const client = new pg.Client(connection).on('error', () => {});
    try {
      await client.connect();
      await client.query(setUp);
      return await work({ script: (sql) => client.query(sql), query: (sql, values) => client.query(sql, values) });
    } catch (error) {
      if (error instanceof StartupError) throw error;
      throw new StartupError(`Cannot use the database at ${host}${pathname}: ${describe(error as Error)}.`);
    } finally {
      await client.end();
    }
  }

  await withSession(async (session) => {
    const { rows } = await session.query<{ found: string | null }>('SELECT current_schema() AS found');
    if (!rows[0]?.found) await session.script(`CREATE SCHEMA IF NOT EXISTS ${pg.escapeIdentifier(schema)}`);
  });
  const pool = new pg.Pool({
    ...connection,
    Client: Connection,
    max: 10,
    keepAlive: true,
    query_timeout: 8000,
    // A lost connection fails the query that uses it. Without a listener it would also end the process.
    onConnect: (client) => client.on('error', () => {}).query(setUp),
  }).on('error', () => {});
  let holder: pg.PoolClient | undefined;
  return {
    adapter: new PrismaPg(pool, { schema }),
    withSession,
    async claimAlone(): Promise<void> {
      holder = await pool.connect();
      const { rows } = await holder.query('SELECT pg_try_advisory_lock(hashtext($1)) AS taken', [
        `gatehouse ${schema}`,
      ]);
      if (rows[0].taken) return;
      throw new StartupError(
        'Another Gatehouse process uses this database, and without `redis` neither would hear of logouts at the other.',
      );
    },
    close(): Promise<void> {
      holder?.release(true);
      return pool.end();
    },
  };
}

function describe({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ECONNREFUSED') return 'the connection was refused';
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'the host name cannot be resolved';
  return message.replace(/\.$/, '') || String(code);
}
