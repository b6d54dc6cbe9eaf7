import { type Logger, StartupError } from '@gatehouse/http';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { Claim, Driver, Session } from '../driver.js';
import { createClaim } from './claim.js';
import { createDirect } from './direct.js';
import { explainFailure } from './failures.js';
import { checkFitness } from './fitness.js';
import { createPool } from './pool.js';
import { findSchema } from './schema.js';
import { beginWith, PROBING, readSettings } from './settings.js';

const BEGIN_LIMIT = 8000;

export async function openPostgres(url: string, log: Logger): Promise<Driver> {
  // A Unix socket is written with no host, which URL alone refuses.
  const { host, pathname, searchParams } = new URL(URL.canParse(url) ? url : url.replace('@/', '@localhost/'));
  // pg parses the URL for each connection, and so reads a renewed `sslrootcert`, `sslcert` or `sslkey`.
  const connection = {
    connectionString: url,
    application_name: 'gatehouse',
    connectionTimeoutMillis: 4000,
    keepAlive: true,
  };

  function refuse(error: Error): never {
    if (error instanceof StartupError) throw error;
    throw new StartupError(
      `Cannot use the database at ${searchParams.get('host') ?? host}${pathname}: ${explainFailure(error)}.`,
    );
  }

  async function transact<T>(begin: string, work: (session: Session) => Promise<T>): Promise<T> {
    const client = new pg.Client(connection).on('error', () => {});
    try {
      await client.connect();
      // A pooler lets us in at once, and then keeps the first statement waiting until it has a server connection.
      await client.query({ text: begin, query_timeout: BEGIN_LIMIT } as pg.QueryConfig);
      const result = await work({ script: (sql) => client.query(sql), query: (sql, args) => client.query(sql, args) });
      await client.query('COMMIT');
      return result;
    } finally {
      await client.end();
    }
  }

  const { schema, settings } = await transact(PROBING, async (session) => {
    const { schema, inUse } = await findSchema(session, searchParams.get('schema') || undefined, log);
    await checkFitness(session, inUse, log);
    return { schema, settings: await readSettings(session, schema, searchParams) };
  }).catch(refuse);

  const begin = beginWith(settings.local);
  const limited = { ...connection, query_timeout: settings.silence };
  const pool = createPool({ ...limited, max: 10, idleTimeoutMillis: settings.idleConnection }, begin);
  const claim = createClaim(limited, begin, schema, log);
  return {
    adapter: new PrismaPg(pool, { schema }),
    direct: createDirect(pool, settings.local),
    schema,
    withSession: (work) =>
      transact(beginWith({ ...settings.local, statement_timeout: '0', lock_timeout: '0' }), work).catch(refuse),
    claimAlone: (): Promise<Claim> => claim.take().catch(refuse),
    close(): Promise<void> {
      claim.release();
      return pool.end();
    },
  };
}
