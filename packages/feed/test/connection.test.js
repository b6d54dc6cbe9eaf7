import t from 'tap';
import { redisMissing, startRedis } from '../../../test/support/redis.js';
import { until } from '../../../test/support/wait.js';
import { CONNECTING, openLink } from '../dist/redis-link.js';

await t.test('a database number that Redis lacks is a problem, never database 0', { skip: redisMissing }, async (t) => {
  const redis = await startRedis();
  const connection = openLink(`${redis.url}/99`, {}, () => {});
  t.teardown(() => {
    connection.close();
    return redis.kill();
  });
  const problems = [];
  for (const event of ['ready', 'close']) connection.client.on(event, () => problems.push(connection.problem()));
  await until(() => problems.length >= 3, 'several attempts');
  for (const problem of problems.slice(0, 3)) t.match(problem, /DB index is out of range/);
});

await t.test('a Redis that takes long to load its data is a problem', { skip: redisMissing }, async (t) => {
  const slowly = ['--key-load-delay', '100000', '--loading-process-events-interval-bytes', '1024'];
  const redis = await startRedis({ args: [...slowly, '--rdbcompression', 'no'] });
  await redis.call('MSET', ...Array.from({ length: 2000 }, (_, n) => [`key${n}`, 'x'.repeat(1024)]).flat());
  await redis.call('SAVE');
  await redis.kill();
  redis.start().catch(() => {});
  t.teardown(redis.kill);
  await until(async () => (await redis.call('INFO', 'persistence')).includes('loading:1'), 'the loading to begin');
  const link = openLink(redis.url, {}, () => {});
  t.teardown(link.close);
  t.equal(link.problem(), CONNECTING);
  await until(() => link.problem() !== CONNECTING, 'a problem');
  t.match(link.problem(), /loading its data/);
});
