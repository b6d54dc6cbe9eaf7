import { setTimeout as sleep } from 'node:timers/promises';
import { shareRuns } from '@gatehouse/feed';
import type { Db } from '../database/database.js';

export interface PublishedKeySet {
  /** The JWK set as JSON. While the database is away it is the last one read, marked stale. */
  get(): Promise<{ json: string; stale: boolean }>;
  refresh(): Promise<string>;
}

const PATIENCE = 1000;

export function createPublishedKeySet(db: Db): PublishedKeySet {
  let last: string | undefined;

  const refresh = shareRuns(async (): Promise<string> => {
    const rows = await db.signingKey.findMany({
      where: { state: { in: ['active', 'next', 'retiring'] } },
      // The active key comes first, for readers that take only one.
      orderBy: [{ state: 'asc' }, { publishedAt: 'desc' }],
      select: { publicJwk: true },
    });
    last = JSON.stringify({ keys: rows.map(({ publicJwk }) => publicJwk) });
    return last;
  });

  return {
    refresh,
    // Read afresh: a gateway asks because it met a new kid, and may only ask again a second later.
    async get() {
      if (last === undefined) return { json: await refresh(), stale: false };
      const fresh = await Promise.race([refresh().catch(() => undefined), sleep(PATIENCE, undefined, { ref: false })]);
      return { json: fresh ?? last, stale: fresh === undefined };
    },
  };
}
