import t from 'tap';
import { addIssuer, skip } from '../operations/installation.js';
import { adminClient, startSystem } from '../support/gatehouse.js';
import { send } from '../support/http.js';

await t.test('"Why was this refused?"', { skip }, async (t) => {
  const overrides = ({ gateway }, upstream) => ({
    gateway: {
      routes: [
        ...gateway.routes,
        { prefix: '/stock', upstream: upstream.url },
        { prefix: '/billing', upstream: upstream.url, audience: 'billing' },
      ],
    },
  });
  const system = await startSystem(t, { production: true, overrides });
  const explain = async (question, admin = system.admin) => (await admin('POST', '/explain', question)).body;
  const rule = { path: '/stock/**', methods: ['DELETE'], access: "hasRole('USER') and hasRole('ADMIN')" };
  await system.admin('POST', '/rules', rule);
  await system.admin('POST', '/rules', { path: '/stock/**', access: "hasScope('read')" });

  await t.test('it says what the gateway does', async (t) => {
    const [live, ended] = [(await system.login()).access_token, (await system.login()).access_token];
    await system.logout(ended);
    const seen = new Set();
    for (const token of [live, ended, (await system.clientToken()).access_token, 'no.such.token', undefined]) {
      for (const request of [
        'GET /orders/1',
        'GET /stock/1',
        'DELETE /stock/1',
        'GET /billing',
        'GET /open',
        'GET /x',
      ]) {
        const [method, path] = request.split(' ');
        const { code = 'allowed' } = (await send(system.gatewayUrl + path, { method, token })).body;
        t.equal((await explain({ method, path, token })).refusal?.code ?? 'allowed', code, `${request}: ${code}`);
        seen.add(code);
      }
    }
    t.equal(seen.size, 8, 'which covers every kind of outcome');
  });

  await t.test('it names the stored rule, and the part that a user fails', async (t) => {
    t.match(await explain({ method: 'delete', path: '/stock/1', username: 'ALICE' }), {
      route: '/stock',
      decision: { rule: { path: '/stock/**', origin: /stored/ }, failed: ["hasRole('ADMIN')"] },
      notes: [/no client named/],
    });
    const throughWeb = await explain({ path: '/stock/1', username: 'alice', clientId: 'web' });
    t.has(throughWeb, { refusal: undefined, notes: [] }, 'a client brings its scopes');
    t.equal((await explain({ path: '/stock/1', username: 'nobody' })).field, 'username');
  });

  await t.test('an issuer whose file has no gateway section says so', async (t) => {
    const { gateway: _, ...config } = system.config;
    const alone = await addIssuer(t, { config, dir: system.dir });
    const answer = await explain({ method: 'DELETE', path: '/stock/1', username: 'alice' }, adminClient(alone.config));
    t.match(answer.notes.at(-1), /no gateway section/);
    t.has(answer, { route: undefined, decision: { failed: ["hasRole('ADMIN')"] } }, 'and still has the stored rules');
  });
});
