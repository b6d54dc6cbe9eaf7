import t from 'tap';
import { connectStore, fill } from '../../packages/feed/test/support/feed.js';
import {
  addGateway,
  addIssuer,
  logged,
  skip,
  tokenFrom,
  untilLogged,
  untilUnready,
  verdict,
} from '../support/installation.js';
import { startRedis } from '../support/redis.js';
import { createUsers, GATEWAY_USER, ISSUER_USER } from '../support/redis-users.js';
import { until } from '../support/wait.js';
import { install } from './redis-installation.js';

await t.test("a Redis with the manual's users and little memory", { skip }, async (t) => {
  const redis = await startRedis({ args: ['--maxmemory-policy', 'volatile-lru'] });
  t.teardown(redis.kill);
  await createUsers(redis);
  const url = `${redis.url}/2`;
  const asGateway = { url, ...GATEWAY_USER };
  const system = await install(t, { url, ...ISSUER_USER }, [asGateway, asGateway]);
  const { issuer, gateways, logout, verdicts, assertLogout, passed } = system;
  const untilShared = () => until(async () => (await passed()) === 2, 'shared counts');

  await t.test('each server warns once of the eviction policy, without CONFIG', async (t) => {
    for (const server of [issuer, ...gateways]) {
      t.equal((await untilLogged(server, /volatile-lru.*evicts blacklist keys/)).length, 1);
    }
    await redis.call('CONFIG', 'SET', 'maxmemory-policy', 'noeviction');
  });

  await t.test('the users may do all that the servers try', async (t) => {
    await assertLogout(t);
    await untilShared();
    t.strictSame(await redis.call('ACL', 'LOG'), []);
  });

  await t.test("an issuer with a gateway's user is not ready, and says why", async (t) => {
    const reader = await addIssuer(t, system, { redis: asGateway }, { ready: false });
    t.ok(await reader.process.waitFor(/needs an issuer's ACL line/));
    await untilUnready(reader, 'feed');
  });

  await t.test('a gateway on a feed that the issuers have left closes, and says why', async (t) => {
    const left = await startRedis();
    t.teardown(left.kill);
    await fill(await connectStore(t, left), 'abandoned', [], { issuer: system.config.issuer });
    const gateway = await addGateway(t, system, { redis: left.url }, { ready: false });
    await gateway.process.waitFor(/the issuers publish to another feed/);
    await untilUnready(gateway, 'feed');
    t.equal(await verdict(gateway, await tokenFrom(issuer)), '503 revocation_unavailable');
  });

  await t.test('a gateway that may not write says that it counts by itself', async (t) => {
    await redis.call('ACL', 'SETUSER', GATEWAY_USER.username, '-eval');
    t.equal(await passed(), 4);
    await assertLogout(t);
    const told = async () => (await passed()) && logged(gateways[0], /each process allows/).at(-1)?.problem;
    t.ok(await until(async () => /NOPERM/.test(await told()), 'the warning'));
    await createUsers(redis);
    await untilShared();
    t.ok(await untilLogged(gateways[0], /counted in Redis again/));
  });

  await t.test('while it is full, tokens are judged and logouts wait for room', async (t) => {
    const ended = await assertLogout(t);
    const token = await tokenFrom(issuer);
    await redis.call('CONFIG', 'SET', 'maxmemory', 1);
    t.equal((await logout(token)).status, 503);
    await until(() => issuer.process.output().includes('Redis is full'), 'the cause in the log');
    await gateways[0].stop();
    await gateways[0].start();
    t.strictSame(await verdicts(ended), ['401 token_revoked', '401 token_revoked']);
    t.strictSame(await verdicts(await tokenFrom(issuer)), ['200', '200']);
    t.equal(await passed(), 4);
    t.match((await untilLogged(gateways[0], /each process allows/)).at(-1), { problem: /OOM/ });
    t.strictSame(logged(gateways[0], /maxmemory-policy/), [], 'noeviction gets no warning');

    await redis.call('CONFIG', 'SET', 'maxmemory', 0);
    t.ok(await until(async () => (await verdicts(token)).every((one) => one === '401 token_revoked'), 'the logout'));
  });
});
