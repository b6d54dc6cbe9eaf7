import { setTimeout as sleep } from 'node:timers/promises';
import type { RateLimit } from '@gatehouse/config';
import { type RedisConnection, shareRuns } from '@gatehouse/feed';
import { LRUCache } from 'lru-cache';

export interface Counters {
  /** Counts one request. When that is one too many, says how many milliseconds are left of the period. */
  take(key: string, limit: RateLimit): Promise<number | undefined>;
}

interface Period {
  count: number;
  endsAt: number;
}

type Tally = [count: number, left: number];

const COUNT = `
local tallies = {}
for i, key in ipairs(KEYS) do
  local count = redis.call('INCR', key)
  if redis.call('PTTL', key) < 0 then redis.call('PEXPIRE', key, ARGV[i]) end
  tallies[i] = { count, redis.call('PTTL', key) }
end
return tallies`;

const PATIENCE = 250;

/** Counts in Redis, and in this process too. Without Redis the own count stands, so each process allows the full limit. */
export function createCounters(redis: RedisConnection | undefined): Counters {
  let periods: LRUCache<string, Period> | undefined;
  const countShared = redis && createSharedCount(redis);

  return {
    async take(key, { max, per }): Promise<number | undefined> {
      periods ??= new LRUCache({ max: 100_000 });
      const now = performance.now();
      let period = periods.get(key);
      if (!period || period.endsAt <= now) {
        period = { count: 0, endsAt: now + per };
        periods.set(key, period);
      }
      // A caller who is over the limit costs no call to Redis.
      if (period.count >= max) return period.endsAt - now;
      period.count++;
      const tally = await countShared?.(key, per);
      if (!tally) return undefined;
      const [count, left] = tally;
      // Redis may have begun the next period already, which must not inherit this one's count.
      period.count = count;
      period.endsAt = performance.now() + left;
      return count > max ? left : undefined;
    },
  };
}

/** Requests that arrive while one call is under way share the next. */
function createSharedCount(redis: RedisConnection): (key: string, per: number) => Promise<Tally | undefined> {
  let keys: string[] = [];
  let lengths: number[] = [];
  let stalled = false;

  const flush = shareRuns(async (): Promise<Tally[] | undefined> => {
    const call = redis.client.eval(COUNT, keys.length, keys.concat(lengths.map(String))) as Promise<Tally[]>;
    keys = [];
    lengths = [];
    const answered = call.catch(() => undefined);
    const outcome = await Promise.race([answered, sleep(PATIENCE, 'late' as const, { ref: false })]);
    if (outcome !== 'late') return outcome;
    stalled = true;
    void answered.then(() => {
      stalled = false;
    });
    return undefined;
  });

  return async (key, per) => {
    if (stalled || redis.problem() !== undefined) return undefined;
    lengths.push(per);
    const at = keys.push(`gatehouse:rate:${key}`) - 1;
    return (await flush())?.[at];
  };
}
