import { decodeEntries, encodeEntries, type FeedEntry } from './entry.js';
import { blacklistKeys, createKeyMender, setEach } from './redis-blacklist.js';
import { createRedisBoard } from './redis-board.js';
import type { RedisConnection } from './redis-connection.js';
import { READ_ORIGIN, toOrigin } from './redis-info.js';
import type { Command } from './redis-link.js';
import { FEED_KEY } from './redis-topology.js';
import { type FeedHeader, type FeedMessage, type FeedPage, type FeedStore, PAGE_SIZE } from './store.js';

const FULL = 'Redis is full: it has reached maxmemory, and refuses writes (OOM)';
const READ_ONLY = "the Redis user may not write the feed or the blacklist keys, and needs an issuer's ACL line";

const IF_EPOCH = `
local first = redis.call('XRANGE', KEYS[1], '-', '+', 'COUNT', 1)[1]
if not first or first[2][1] ~= 'header' or cjson.decode(first[2][2]).epoch ~= ARGV[1] then return 0 end`;

// KEYS[i] is a blacklist key; its value and lifetime (0 for none) are ARGV[2i] and ARGV[2i + 1].
const APPEND = `${IF_EPOCH}
redis.call('XADD', KEYS[1], '*', ARGV[2], ARGV[3])
for i = 2, #KEYS do
  if ARGV[2 * i + 1] == '0' then redis.call('SET', KEYS[i], ARGV[2 * i])
  else redis.call('SET', KEYS[i], ARGV[2 * i], 'EX', ARGV[2 * i + 1]) end
end
return 1`;

const REMOVE = `${IF_EPOCH}
redis.call('XDEL', KEYS[1], unpack(ARGV, 2))
return 1`;

const BEGIN = `
redis.call('UNLINK', KEYS[1])
redis.call('XADD', KEYS[1], '*', 'header', ARGV[1])`;

type StreamItem = [id: string, fields: [name: string, value: string]];
type ReadReply = [before: StreamItem[], rest: StreamItem[], first: StreamItem[], ...origin: string[]];

const READ_FIRST: Command = ['xrange', FEED_KEY, '-', '+', 'COUNT', 1];

export function createRedisStore(connection: RedisConnection): FeedStore {
  const write = (command: Command): Promise<unknown[]> => connection.send(FEED_KEY, [command]).catch(rethrowPlainly);

  async function runIfEpoch(
    script: string,
    keys: string[],
    epoch: string,
    rest: ReadonlyArray<string | number>,
  ): Promise<boolean> {
    const [written] = await write(['eval', script, keys.length + 1, FEED_KEY, ...keys, epoch, ...rest]);
    return written === 1;
  }

  // No MULTI, which a full Redis refuses, and no script, which a gateway's ACL user need not be allowed. The order does
  // instead: one header before and after the page shows whose page it is, and INFO comes last, so that it shows any
  // change of role in between.
  async function read(after: string | undefined, count: number = PAGE_SIZE): Promise<FeedPage> {
    const readPage: Command = ['xrange', FEED_KEY, after === undefined ? '-' : `(${after}`, '+', 'COUNT', count];
    const reply = (await connection
      .send(FEED_KEY, [READ_FIRST, readPage, READ_FIRST, ...READ_ORIGIN])
      .catch(async (error: Error) => {
        if (!error.message.startsWith('WRONGTYPE')) throw error;
        return [[], [], [], ...(await connection.send(FEED_KEY, READ_ORIGIN))];
      })) as ReadReply;
    return String(reply[0]) === String(reply[2]) ? toPage(reply, count) : read(after, count);
  }

  return {
    get handover(): number {
      return connection.handover();
    },
    board: createRedisBoard(connection),
    read,
    async begin(header: FeedHeader): Promise<void> {
      await write(['eval', BEGIN, 1, FEED_KEY, JSON.stringify(header)]);
    },
    async append(epoch: string, entries: readonly FeedEntry[]): Promise<boolean> {
      const listed = blacklistKeys(entries);
      // On a cluster the keys lie on other nodes. They go first, so that retries do not pile up copies of the message.
      if (connection.isCluster()) await setEach(connection, listed.splice(0)).catch(rethrowPlainly);
      const keys = listed.map(([key]) => key);
      const values = listed.flatMap(([, reason, seconds]) => [reason, seconds]);
      return runIfEpoch(APPEND, keys, epoch, ['entries', encodeEntries(entries), ...values]);
    },
    complete: (epoch) => runIfEpoch(APPEND, [], epoch, ['complete', epoch]),
    remove: (epoch, ids) => runIfEpoch(REMOVE, [], epoch, ids),
    mend: createKeyMender(connection, read),
    reconnect: connection.reconnect,
  };
}

/** Redis wraps a refusal for lack of memory in talk of the script, differently in each version. */
function rethrowPlainly(error: Error): never {
  if (/NOPERM/.test(error.message)) throw new Error(`${READ_ONLY} (${error.message})`, { cause: error });
  throw /\bOOM /.test(error.message) ? new Error(FULL, { cause: error }) : error;
}

function toPage([, rest, first, ...info]: ReadReply, count: number): FeedPage {
  const origin = toOrigin(info);
  try {
    const [name, value] = first[0]?.[1] ?? [];
    const header = name === 'header' ? (JSON.parse(value ?? '') as FeedHeader) : undefined;
    return { ...origin, header, messages: rest.map(toMessage), reachedEnd: rest.length < count };
  } catch {
    // Whatever else was written under the feed's key counts as no feed, so that an issuer replaces it.
    return { ...origin, header: undefined, messages: [], reachedEnd: true };
  }
}

function toMessage({ 0: id, 1: { 0: name, 1: value } }: StreamItem): FeedMessage {
  const entries = name === 'entries' ? decodeEntries(value) : [];
  return { id, entries, complete: name === 'complete' };
}
