import { setTimeout as sleep } from 'node:timers/promises';
import { shareRuns } from '@gatehouse/feed';
import type { Db } from '../database/database.js';
import type { Cache } from '../revocations/cache.js';

export interface PublishedKeySet {
  /** The JWK set as JSON. While the database is away it is the last one read, marked stale. */
  get(bypassCache: boolean): Promise<{ json: string; stale: boolean }>;
  refresh(): Promise<string>;
}

const PATIENCE = 1000;
const MAX_AGE = 500;

export function createPublishedKeySet(db: Db, cache: Cache): PublishedKeySet {
  let last: string | undefined;
  let [readAt, readIn] = [0, 0];

  const refresh = shareRuns(async (): Promise<string> => {
    const started = [performance.now(), cache.version()] as const;
    const rows = await db.signingKey.findMany({
      where: { state: { in: ['active', 'next', 'retiring'] } },
      // The active key comes first, for readers that take only one.
      orderBy: [{ state: 'asc' }, { publishedAt: 'desc' }],
      select: { publicJwk: true },
    });
    last = JSON.stringify({ keys: rows.map(({ publicJwk }) => publicJwk) });
    [readAt, readIn] = started;
    return last;
  });

  return {
    refresh,
    async get(bypassCache) {
      if (last === undefined) return { json: await refresh(), stale: false };
      if (!bypassCache && performance.now() - readAt < MAX_AGE && cache.version() === readIn)
        return { json: last, stale: false };
      const fresh = await Promise.race([refresh().catch(() => undefined), sleep(PATIENCE, undefined, { ref: false })]);
      return { json: fresh ?? last, stale: fresh === undefined };
    },
  };
}
