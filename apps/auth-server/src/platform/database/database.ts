import type { Config } from '@gatehouse/config';
import type { Logger } from '@gatehouse/http';
import { type Prisma, PrismaClient } from '../../generated/client.js';
import type { Claim, Direct, Driver, Session } from './driver.js';
import { type Migration, migrate } from './migrate.js';
import { checkPrivileges } from './privileges.js';

export type Db = PrismaClient;

/**
 * Inside a transaction, use this and never the `Db`: the embedded database has one connection, so a query outside the
 * transaction would wait for it for ever.
 */
export type Tx = Prisma.TransactionClient;

export interface Database {
  db: Db;
  direct: Direct;
  schema: string;
  migrate(): Promise<string[]>;
  checkPrivileges(): Promise<void>;
  claimAlone(): Promise<Claim | undefined>;
  close(): Promise<void>;
  withSession: Driver['withSession'];
  /** Applies these migrations, or else all, in the session's transaction. */
  migrateIn(session: Session, wanted?: Migration[]): Promise<string[]>;
}

export async function openDatabase({ database, dataDir }: Config, log: Logger): Promise<Database> {
  const driver: Driver =
    database === undefined
      ? await (await import('./embedded.js')).openEmbedded(dataDir, log)
      : await (await import('./postgres/driver.js')).openPostgres(database, log);
  const db = new PrismaClient({
    adapter: driver.adapter,
    errorFormat: 'minimal',
    transactionOptions: { maxWait: 5000, timeout: 30_000 },
  });
  return {
    db,
    direct: driver.direct,
    schema: driver.schema,
    migrate: () => driver.withSession((session) => migrate(session, driver.schema)),
    checkPrivileges: () => driver.withSession(checkPrivileges),
    claimAlone: driver.claimAlone,
    withSession: driver.withSession,
    migrateIn: (session, wanted) => migrate(session, driver.schema, wanted),
    async close(): Promise<void> {
      await db.$disconnect();
      await driver.close();
    },
  };
}

export async function hasTable(db: Db, name: string): Promise<boolean> {
  const [{ found }] = await db.$queryRaw<[{ found: boolean }]>`SELECT to_regclass(${name}::text) IS NOT NULL AS found`;
  return found;
}

export type Work<T> = (tx: Tx) => Promise<T>;
