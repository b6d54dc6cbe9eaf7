import type { Config } from '@gatehouse/config';
import { connectRedis, createMemoryStore, createRedisStore, type FeedStore } from '@gatehouse/feed';

export function openFeedStore({ redis }: Config): { store: FeedStore; close(): void } {
  if (redis === undefined) return { store: createMemoryStore(), close: () => {} };
  const connection = connectRedis({ url: redis });
  return { store: createRedisStore(connection), close: connection.close };
}
