import type { Prisma } from '../generated/client.js';

/** One connection below Prisma, which cannot run a script of several statements. */
export interface Session {
  script(sql: string): Promise<unknown>;
  query<Row extends object>(sql: string, values?: unknown[]): Promise<{ rows: Row[] }>;
}

export interface Driver {
  adapter: NonNullable<Prisma.PrismaClientOptions['adapter']>;
  withSession<T>(work: (session: Session) => Promise<T>): Promise<T>;
  /** Keeps out any other process that asks the same. */
  claimAlone(): Promise<void>;
  close(): Promise<void>;
}

/** Prisma's adapters write and read times as if the session were in UTC. */
export const USE_UTC = "SET TIME ZONE 'UTC'";
