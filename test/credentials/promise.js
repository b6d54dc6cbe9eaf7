import { Agent } from 'node:http';
import { dump } from '../../apps/auth-server/test/support/system.js';
import { newSecret } from '../../packages/tokens/dist/index.js';
import { addMembers } from '../support/crowd.js';
import { freeAddress } from '../support/gatehouse.js';
import { send } from '../support/http.js';
import { addGateway, logged, query, untilLogged } from '../support/installation.js';
import { until } from '../support/wait.js';
import { brief, newAddress, ORDERS, seen } from './installation.js';

/** For each kind, how a user gets one, as the options of a request. */
export async function kindsOf(system, settings) {
  const legacy = await system.addClient({ grants: ['password'], tokenFormat: 'opaque', ...settings });
  return {
    'an API key': ({ username }) => system.addKey({ username, clientId: legacy[0] }),
    Basic: async ({ username, password }) => ({
      basic: [username, password],
      headers: { 'x-forwarded-for': newAddress() },
    }),
    'a session': (user) => system.addSession(user),
    'an opaque token': async (user) => ({ token: (await system.login(user, legacy)).access_token }),
  };
}

export async function promise(t, system) {
  const { must, call, everywhere, addUser } = system;
  const secrets = [];
  for (const [kind, obtain] of Object.entries(await kindsOf(system))) {
    await t.test(kind, async (t) => {
      const change = (user, json) => must('PATCH', `/users/${user.username}`, json);
      async function cached(user) {
        const credential = await obtain(user);
        secrets.push(credential.key ?? credential.token ?? credential.headers.cookie?.split('=')[1] ?? user.password);
        t.equal(await everywhere(credential), '200');
        return credential;
      }
      const user = await addUser({ authorities: ['extra'] });
      const credential = await cached(user);

      let changing = true;
      const racing = Array.from({ length: 3 }, async () => {
        const outcomes = new Set();
        while (changing) outcomes.add(await everywhere(credential));
        return [...outcomes];
      });
      await change(user, { authorities: [] });
      t.strictSame(seen(await call(credential)).authorities, ['ROLE_USER', 'orders:read'], 'a loss shows at once');
      changing = false;
      t.strictSame([...new Set((await Promise.all(racing)).flat())], ['200'], 'and no request fails for it');

      await must(
        'POST',
        `/keys/${(await must('GET', '/keys')).items.find(({ state }) => state === 'active').kid}/revoke`,
      );
      t.equal(await everywhere(credential), '200', 'nor for a revoked signing key');
      await change(user, { roles: [] });
      t.equal(await everywhere(credential), '403 access_denied');
      await change(user, { enabled: false });
      t.equal(await everywhere(credential), '401 token_revoked account_disabled');

      const other = await addUser();
      const second = await cached(other);
      if (kind === 'an API key') await must('DELETE', `/api-keys/${second.id}`);
      else await change(other, { password: 'another-password' });
      t.match(await everywhere(second), /^401 \w+ (api_key_deleted|password_changed|bad_credentials)$/);
    });
  }
  const log = [system.auth, ...system.gateways].map((server) => server.process.output()).join();
  t.strictSame(
    secrets.filter((secret) => log.includes(secret)),
    [],
    'no credential is logged',
  );
  if (!system.production) return;
  const stored = await system.withDatabase(dump);
  t.strictSame(
    secrets.filter((secret) => stored.includes(secret)),
    [],
    'or stored',
  );
}

export async function strain(t, system) {
  const { must, call, everywhere, addUser } = system;
  const obtainAll = async (kinds, user) => {
    const all = [];
    for (const obtain of Object.values(kinds)) all.push(await obtain(user));
    return all;
  };

  await t.test('a flood of unknown credentials gets 401, and real ones from the same address get in', async (t) => {
    const real = await obtainAll(await kindsOf(system), await addUser());
    const agent = new Agent({ keepAlive: true });
    t.teardown(() => agent.destroy());
    const invent = [
      () => ({ token: newSecret('apiKey') }),
      () => ({ token: newSecret('opaque') }),
      () => ({ headers: { cookie: `gatehouse_login=${newSecret('session')}` } }),
      () => ({ basic: [newSecret('session'), 'x'], headers: { 'x-forwarded-for': '10.9.9.9' } }),
    ];
    const calls = () =>
      logged(system.auth, /^request$/).filter(({ route }) => route === '/oauth/gateway/tokens').length;
    const [before, statuses] = [calls(), []];
    const flood = Array.from({ length: 120 }, async (_, at) => {
      for (let turn = 0; turn < 8; turn++) statuses.push((await call({ ...invent[at % 4](), agent })).status);
    });
    await until(() => statuses.length > 100, 'the flood to rise');
    t.strictSame((await Promise.all(real.map((one) => call(one)))).map(brief), ['200', '200', '200', '200']);
    await Promise.all(flood);
    t.strictSame([...new Set(statuses)], [401]);
    t.ok(calls() - before < statuses.length / 3, 'they reach the issuer in batches');
  });

  await t.test("one caller's odd address does not fail the questions beside it", async (t) => {
    const headers = { 'x-forwarded-for': `fe80::1%${'a'.repeat(200)}` };
    t.equal(brief(await call({ token: newSecret('apiKey'), headers })), '401 token_invalid unknown_credential');
  });

  await t.test('short tokens are renewed unnoticed, in the same login', async (t) => {
    await must('PATCH', '/clients/edge', { accessTokenTtl: '2s' });
    t.teardown(() => must('PATCH', '/clients/edge', { accessTokenTtl: null }));
    const { 'an opaque token': _opaque, ...renewable } = await kindsOf(system, { accessTokenTtl: '2s' });
    const watching = (await obtainAll(renewable, await addUser())).map(async (credential) => {
      const tokens = new Map();
      await until(async () => {
        const answer = await call(credential);
        tokens.set(answer.status === 200 ? seen(answer).jti : brief(answer), answer.status === 200 && seen(answer).sid);
        return tokens.size === 3;
      }, 'two renewals');
      return new Set(tokens.values()).size;
    });
    t.strictSame(await Promise.all(watching), [1, 1, 1]);
  });

  if (!system.production) return;

  await t.test('a change that takes a cutoff narrows each credential, and ends what was exchanged', async (t) => {
    await must('POST', '/roles', { name: 'CROWD', authorities: ['extra'] });
    await addMembers((sql, values) => query(system, sql, values), 'crowd-', ['CROWD']);
    const credentials = await obtainAll(await kindsOf(system), await addUser({ roles: ['USER', 'CROWD'] }));
    const exchanged = [];
    for (const credential of credentials) {
      const token = (await call(credential)).body.headers.authorization.slice('Bearer '.length);
      exchanged.push({ token: (await system.exchange(ORDERS, token)).body.access_token });
    }
    await must('PATCH', '/roles/CROWD', { authorities: [] });
    t.ok((await query(system, "SELECT 1 FROM cutoffs WHERE 'extra' = ANY(authorities)")).length > 0);
    for (const credential of credentials) t.notOk(seen(await call(credential)).authorities.includes('extra'));
    for (const token of exchanged) t.equal(await everywhere(token, '/billing'), '401 token_revoked authority_lost');
  });

  await t.test('with the issuer down, what is cached works until it expires, and the rest gets 503', async (t) => {
    const kinds = await kindsOf(system);
    const [warm, cold] = [await obtainAll(kinds, await addUser()), await obtainAll(kinds, await addUser())];
    const hasty = await system.addKey({ clientId: (await system.addClient({ accessTokenTtl: '2s' }))[0] });
    for (const credential of [...warm, hasty]) t.equal(await everywhere(credential), '200');
    await system.whileStopped(async () => {
      await until(async () => (await everywhere(hasty)) === '503 issuer_unavailable', 'the cached token to expire');
      for (const credential of warm) t.equal(await everywhere(credential), '200');
      for (const credential of [...cold, { token: newSecret('apiKey') }])
        t.equal(brief(await send(`${system.gateways[1].url}/orders/1`, credential)), '503 issuer_unavailable');
      const signOut = { method: 'POST', headers: { ...warm[2].headers, origin: system.gatewayUrl } };
      const answer = await call(signOut, '/.gatehouse/logout');
      t.strictSame([brief(answer), answer.headers['set-cookie']], ['503 issuer_unavailable', undefined]);
    });
    for (const credential of [...cold, hasty]) t.equal(await everywhere(credential), '200');
  });

  await t.test("a client cannot write X-API-Key where that is a claim's header", async (t) => {
    const decisionListen = await freeAddress();
    const routes = [{ prefix: '/open', upstream: system.upstream.url, claimHeaders: { tenant: 'X-API-Key' } }];
    const { url } = await addGateway(t, system, { gateway: { routes, decisionListen } });
    const question = { method: 'GET', uri: '/open', host: 'a.example', proto: 'http', for: '127.0.0.1' };
    const forwarded = Object.entries(question).map(([name, value]) => [`x-forwarded-${name}`, value]);
    const headers = { ...Object.fromEntries(forwarded), 'x-api-key': 'forged' };
    for (const [token, wanted] of [[(await system.login()).access_token, 'acme'], []]) {
      t.equal((await send(`${url}/open`, { token, headers })).body.headers['x-api-key'], wanted);
      t.equal((await send(`http://${decisionListen}/decide`, { token, headers })).headers['x-api-key'], wanted ?? '');
    }
  });

  await t.test("a gateway's wrong secret is a 503 and a line in its log", async (t) => {
    const gateway = await addGateway(t, system, { gateway: { client: { secret: 'not-the-secret' } } });
    t.equal(
      brief(await send(`${gateway.url}/orders/1`, await system.addKey({ username: 'alice' }))),
      '503 issuer_unavailable',
    );
    t.match(await untilLogged(gateway, /cannot be asked/), [{ client: 'edge', problem: /401.*secret is wrong/ }]);
    t.equal((await untilLogged(gateway, /secret differs/)).length, 1);
  });
}
