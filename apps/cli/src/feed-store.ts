import type { Config } from '@gatehouse/config';
import { connectRedis, createMemoryStore, createRedisStore, type FeedStore } from '@gatehouse/feed';
import { readPem } from '@gatehouse/http';

export function openFeedStore({ redis }: Config): { store: FeedStore; close(): void } {
  if (redis === undefined) return { store: createMemoryStore(), close: () => {} };
  const { caFile, ...settings } = redis;
  const connection = connectRedis({ ...settings, ca: caFile && readPem(caFile, 'redis.caFile') });
  return { store: createRedisStore(connection), close: connection.close };
}
