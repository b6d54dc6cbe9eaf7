import { join } from 'node:path';
import t from 'tap';
import { BOOTSTRAP, SERVICE, startSystem } from './support/gatehouse.js';
import { send } from './support/http.js';
import { freePort } from './support/ports.js';
import { start } from './support/processes.js';

/** Runs an example as its first lines say. */
async function startExample(name, ...args) {
  const port = await freePort();
  const service = start(process.execPath, [
    join(import.meta.dirname, '../examples', name, 'service.js'),
    ...args,
    port,
  ]);
  t.teardown(() => service.stop());
  await service.waitFor(new RegExp(port));
  return `http://127.0.0.1:${port}`;
}

const ZOE = { username: 'zoë', password: 'zoe-password' };
const orders = await startExample('orders');
const system = await startSystem(t, {
  overrides: ({ gateway }) => ({
    auth: {
      bootstrap: {
        users: [{ ...ZOE, roles: ['USER'], claims: { tenant: 'Acme, Inc.' } }],
        clients: BOOTSTRAP.clients.with(0, { ...BOOTSTRAP.clients[0], audiences: ['orders'] }),
      },
    },
    gateway: {
      routes: [gateway.routes[0], { prefix: '/orders', upstream: orders, claimHeaders: { tenant: 'X-Tenant' } }],
    },
  }),
});
const { access_token: token } = await system.login(ZOE);

await t.test('the orders service reads the identity headers', async (t) => {
  const { caller } = (await send(`${system.gatewayUrl}/orders`, { token })).body;
  t.hasStrict(caller, { user: 'zoë', client: 'web', tenant: 'Acme, Inc.' });
  t.strictSame(caller.authorities.sort(), ['ROLE_USER', 'orders:read']);
});

await t.test('the self-verifying service checks tokens against the JWK set', async (t) => {
  const url = await startExample('self-verifying', system.config.issuer);
  t.hasStrict(await send(url, { token }), { status: 200, body: { user: 'zoë' } });
  const challenge = (text) => ({ status: 401, headers: { 'www-authenticate': text } });
  t.hasStrict(await send(url), challenge('Bearer'), 'no token is no error');
  const { access_token: forAnother } = await system.clientToken(SERVICE);
  const altered = token.replace(/[^.]+$/, forAnother.split('.')[2]);
  for (const bad of ['nonsense', altered, forAnother]) {
    t.hasStrict(await send(url, { token: bad }), challenge('Bearer error="invalid_token"'));
  }
});

await t.test('without the JWK set it does not blame the token', async (t) => {
  const url = await startExample('self-verifying', `http://127.0.0.1:${await freePort()}`);
  t.equal((await send(url, { token })).status, 503);
});
