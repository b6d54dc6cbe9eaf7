import t from 'tap';
import { freePort } from '../../../test/support/ports.js';
import { redisMissing } from '../../../test/support/redis.js';
import { until } from '../../../test/support/wait.js';
import { RETENTION_SECONDS } from '../dist/index.js';
import { connectStore, entry, fill, idsIn, redisFor, startReader } from './support/feed.js';

const FEED = 'gatehouse:feed';
const key = (id) => `gatehouse:blacklist:${id}`;

await t.test('what only Redis does', { skip: redisMissing }, async (t) => {
  const redis = await redisFor(t);
  const store = await connectStore(t, redis);
  const { reader } = startReader(t, store);
  const problem = async () => (await reader.poll()).problem;

  await t.test('an entry sets a blacklist key, for services that look by themselves', async (t) => {
    const token = entry('token');
    await fill(store, 'a', [token, entry('key', { kind: 'kid', exp: null }), entry('clients', { kind: 'cache' })]);
    await store.append('deposed', [entry('late')]);
    t.strictSame((await redis.call('KEYS', key('*'))).sort(), [key('key'), key('token')]);
    t.equal(await redis.call('GET', key('token')), 'logout');
    const left = await redis.call('PTTL', key('token'));
    t.ok(Date.now() + left >= (token.exp + RETENTION_SECONDS - 1) * 1000, 'it outlasts the token and the tolerance');
    t.equal(await redis.call('TTL', key('key')), -1, "a key's lasts for ever");
  });

  for (const [title, commands] of [
    ['a flush', [['FLUSHALL']]],
    ['a string in its place', [['SET', FEED, 'text']]],
    ['the loss of its header', [['XTRIM', FEED, 'MAXLEN', 1]]],
    ['an unreadable message', [['XADD', FEED, '*', 'entries', '{']]],
  ]) {
    await t.test(`after ${title} the feed counts as missing, and can be filled again`, async (t) => {
      await fill(store, `before ${title}`, [entry('old')]);
      t.equal(await problem(), undefined);
      for (const command of commands) await redis.call(...command);
      t.equal(await problem(), 'the feed is missing');
      await fill(store, `after ${title}`, [entry('new')]);
      t.equal(await problem(), undefined);
      t.strictSame(await idsIn(store), ['new']);
    });
  }

  await t.test('a Redis that is down cannot be read, and its old snapshot is not trusted', async (t) => {
    await fill(store, 'saved', [entry('kept')]);
    await redis.call('SAVE');
    await store.append('saved', [entry('lost')]);
    await redis.kill();
    t.match(await problem(), /cannot be read/);
    await t.rejects(store.append('saved', [entry('queued')]), 'a write fails instead of waiting');
    await redis.start();
    t.strictSame(await until(() => idsIn(store), 'the connection'), ['kept']);
    t.match(await problem(), /restarted or failed over/);
  });

  await t.test('a replica is not trusted, nor is its feed once it is a primary again', async (t) => {
    await fill(store, 'primary');
    await redis.call('REPLICAOF', '127.0.0.1', await freePort());
    t.ok(await until(async () => /is a replica/.test(await problem()), 'the replica to be noticed'));
    await redis.call('REPLICAOF', 'NO', 'ONE');
    await until(() => store.read(), 'the connection');
    t.match(await problem(), /restarted or failed over/);
  });
});
