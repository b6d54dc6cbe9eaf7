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
  return { reader, writer, cache };
}
