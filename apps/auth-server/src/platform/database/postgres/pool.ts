import pg from 'pg';
import { LOCK_TIMEOUT } from '../../outage.js';

/** A pool for Prisma in which every statement runs in a transaction that `begin` opened, at no further round trip. */
export function createPool(config: pg.PoolConfig, begin: string): pg.Pool {
  class Connection extends pg.Client {
    override query(statement: unknown, ...rest: unknown[]): never {
      const isBegin = (statement as pg.QueryConfig).text === 'BEGIN';
      return Reflect.apply(super.query, this, [isBegin ? begin : statement, ...rest]) as never;
    }
  }

  /** pg throws here when a certificate file cannot be read, which inside the pool would end the process. */
  function connectionOrFailure(options: pg.ClientConfig): pg.Client {
    try {
      // A lost connection fails the query that uses it. Without a listener it would also end the process.
      return new Connection(options).on('error', () => {});
    } catch (error) {
      return Object.assign(new pg.Client(), { connect: (done: () => void) => process.nextTick(done, error) });
    }
  }

  // A pipelined connection also closes itself when a query times out, so nobody can commit its half-done transaction.
  const options = { ...config, pipeline: true, Client: connectionOrFailure as unknown as typeof pg.Client };
  const pool = new pg.Pool(options).on('error', () => {});

  const single = async (statement: pg.QueryConfig): Promise<pg.QueryResult> =>
    transact(await pool.connect(), begin, [statement]);
  return Object.assign(pool, { query: single });
}

/** Sends a whole transaction in one write, releases the connection, and gives the last statement's result. */
export async function transact(
  client: pg.PoolClient,
  begin: string,
  statements: pg.QueryConfig[],
): Promise<pg.QueryResult> {
  const { stream } = client.connection;
  stream.cork();
  const sent = [client.query(begin), ...statements.map((statement) => client.query(statement)), client.query('COMMIT')];
  stream.uncork();
  const outcomes = await Promise.allSettled(sent);
  const failure = outcomes.find((outcome) => outcome.status === 'rejected');
  // After giving way to a lock, the COMMIT has rolled back and the connection is as good as before.
  const gaveWay = failure?.reason?.code === LOCK_TIMEOUT && outcomes.at(-1)?.status === 'fulfilled';
  client.release(failure !== undefined && !gaveWay);
  if (failure) throw failure.reason;
  return sent.at(-2) as Promise<pg.QueryResult>;
}
