import type { Config } from '@gatehouse/config';
import { createFeedReader, createFeedWriter, type FeedReader, type FeedStore, type FeedWriter } from '@gatehouse/feed';
import type { Logger } from '@gatehouse/http';
import type { Db } from '../database/database.js';
import { type Cache, createCache } from './cache.js';
import { createLedger } from './ledger.js';

export interface IssuerFeed {
  reader: FeedReader;
  writer: FeedWriter;
  cache: Cache;
  /** Sweeps at once while the feed is in trouble, and otherwise once a second. */
  tend(): Promise<void>;
}

export function joinFeed(store: FeedStore, db: Db, config: Config, log: Logger): IssuerFeed {
  const cache = createCache(() => reader);
  const reader: FeedReader = createFeedReader(store, {
    issuer: config.issuer,
    onEpoch: cache.clear,
    onEntries(entries): void {
      if (entries.some(({ kind }) => kind === 'cache')) cache.clear();
    },
  });
  const writer = createFeedWriter({
    store,
    reader,
    ledger: createLedger(db),
    terms: { issuer: config.issuer, window: config.auth.logoutWindow, tolerance: config.gateway.clockTolerance },
    onRefill: (cause, entries) => log.info({ cause, entries }, 'Filled the feed from the database'),
  });
  let sweptAt = Number.NEGATIVE_INFINITY;
  async function tend(): Promise<void> {
    if (reader.problem() === undefined && performance.now() - sweptAt < 900) return;
    sweptAt = Number.NEGATIVE_INFINITY;
    await writer.sweep();
    sweptAt = performance.now();
  }
  return { reader, writer, cache, tend };
}
