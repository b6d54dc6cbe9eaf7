import type { Prisma } from '../../generated/client.js';

/** One connection below Prisma, which cannot run a script of several statements. */
export interface Session {
  script(sql: string): Promise<unknown>;
  query<Row extends object>(sql: string, values?: unknown[]): Promise<{ rows: Row[] }>;
}

/** A `Prisma.Sql` is one too. */
export interface Statement {
  text: string;
  values: unknown[];
}

/**
 * Runs statements as one transaction in one round trip, and gives the rows of the last. It goes around Prisma, for work
 * so frequent that Prisma would be most of its cost. The texts must be few, because connections remember them.
 * A lone statement may only read.
 */
export type Direct = <Row extends object>(...statements: Statement[]) => Promise<Row[]>;

/** A lock that can be lost. */
export interface Claim {
  /**
   * Resolves if the lock was held at some moment after the call, and takes it again if it is lost and free. The number
   * changes whenever another process may have held it in between.
   */
  confirm(): Promise<number>;
}

export interface Driver {
  adapter: NonNullable<Prisma.PrismaClientOptions['adapter']>;
  direct: Direct;
  /** Where the tables are, or will be. */
  schema: string;
  /** Runs the work in one transaction, whose statements have no time limit. */
  withSession<T>(work: (session: Session) => Promise<T>): Promise<T>;
  /** Keeps out any other process that asks the same. Gives a claim unless the lock lasts as long as the process. */
  claimAlone(): Promise<Claim | undefined>;
  close(): Promise<void>;
}
