import type { FeedReader } from '@gatehouse/feed';
import { LRUCache } from 'lru-cache';

export interface Cache {
  get<T>(key: string, load: () => Promise<T>): Promise<T>;
  clear(): void;
}

/** Short, so that an issuer cut off from its database soon stops issuing. */
const MAX_AGE = 1000;

/**
 * Remembers clients, the signing key and the key set. A `cache` entry in the feed clears it, and it is used only while
 * the feed is current, so a change holds on every issuer by the time it is answered.
 */
export function createCache(reader: () => FeedReader): Cache {
  // With a resolution, it would set a timer each millisecond to spare itself a look at the clock.
  const values = new LRUCache<string, Promise<unknown>>({ max: 10_000, ttl: MAX_AGE, ttlResolution: 0 });
  return {
    async get<T>(key: string, load: () => Promise<T>): Promise<T> {
      const now = performance.now();
      const feed = reader();
      if (!feed.isCurrent(now) && (feed.problem() !== undefined || !(await feed.whenCurrent(now)))) return load();
      let value = values.get(key) as Promise<T> | undefined;
      if (!value) {
        value = load();
        values.set(key, value);
        value.catch(() => values.delete(key));
      }
      return value;
    },
    clear: () => values.clear(),
  };
}
