import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { PGlite } from '@electric-sql/pglite';
import { type Logger, StartupError } from '@gatehouse/http';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import type { Driver, Statement } from './driver.js';
import { lockFolder } from './folder-lock.js';

export async function openEmbedded(dataDir: string, log: Logger): Promise<Driver> {
  let unlock: (() => Promise<void>) | undefined;
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    unlock = await lockFolder(dataDir);
    const folder = join(dataDir, 'database');
    if (!existsSync(folder)) await create(folder, log);
    const pglite = await PGlite.create(folder);
    // Prisma's adapter writes and reads times as if the session were in UTC.
    await pglite.exec("SET TIME ZONE 'UTC'");
    yieldBeforeQueries(pglite);
    return {
      adapter: new PrismaPGlite(pglite),
      async direct<Row>(...statements: Statement[]): Promise<Row[]> {
        await setImmediate();
        return pglite.transaction(async (tx) => {
          let rows: Row[] = [];
          for (const { text, values } of statements) ({ rows } = await tx.query<Row>(text, values));
          return rows;
        });
      },
      schema: 'public',
      withSession: (work) =>
        pglite.transaction((tx) =>
          work({ script: (sql) => tx.exec(sql), query: (sql, values) => tx.query(sql, values) }),
        ),
      claimAlone: async () => undefined,
      async close(): Promise<void> {
        await pglite.close();
        await unlock?.();
      },
    };
  } catch (error) {
    await unlock?.();
    if (error instanceof StartupError) throw error;
    throw new StartupError(`Cannot open the embedded database in ${dataDir}: ${(error as Error).message}.`);
  }
}

/** PGlite never waits for I/O, so a long run of queries, as in a refill or a purge, would keep every request waiting. */
function yieldBeforeQueries(pglite: PGlite): void {
  const query = pglite.query.bind(pglite);
  pglite.query = async (...parameters) => {
    await setImmediate();
    return query(...parameters);
  };
}

/** Built aside and then moved, so that an interrupted first start leaves no half-made database. */
async function create(folder: string, log: Logger): Promise<void> {
  log.info('Creating the embedded database, which takes a few seconds');
  const draft = `${folder}.new`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  await rename(draft, folder);
}
