export { type Blacklist, createBlacklist } from './blacklist.js';
export {
  type Board,
  type GatewayReport,
  MAX_REPORT_BYTES,
  REPORT_EVERY,
  type RefusalReport,
  type RouteReport,
} from './board.js';
export { type Cutoff, type EntryKind, type FeedEntry, isSpent, RETENTION_SECONDS, type StoredRule } from './entry.js';
export type { FeedLedger, FeedRecord, Unpublished } from './ledger.js';
export { createMemoryStore } from './memory-store.js';
export { type Outline, readOutline, writeOutline } from './outline.js';
export { createFeedReader, type FeedReader } from './reader.js';
export { connectRedis, type RedisConnection } from './redis-connection.js';
export { CONNECTING } from './redis-link.js';
export { createRedisStore } from './redis-store.js';
export { createRuleReplica, NO_RULES } from './rule-replica.js';
export { shareRuns } from './shared-runs.js';
export { EPOCH_HEADER, type FeedStore, FeedUnavailableError } from './store.js';
export { createTrimmer } from './trim.js';
export { createFeedWriter, type FeedWriter } from './writer.js';
