import t from 'tap';
import { send } from '../../../test/support/http.js';
import { freePort } from '../../../test/support/ports.js';
import { startUpstream } from '../../../test/support/upstream.js';
import { until } from '../../../test/support/wait.js';
import { logOf } from './support/edge.js';
import { outcome, startGateway } from './support/gateway.js';

const { issuer, upstream, gateway, call, reached } = await startGateway(t, { routes: [{ prefix: '/' }] });

const readiness = (url, checks) =>
  until(
    async () => {
      const answer = await send(`${url}/readyz`);
      return Object.entries(checks).every(([name, state]) => answer.body.checks[name] === state) && answer;
    },
    `/readyz to say ${JSON.stringify(checks)}`,
  );

await t.test('the gateway answers /healthz and /readyz itself, whatever the rules say', async (t) => {
  t.hasStrict(await call('/healthz'), { status: 200, body: { status: 'ok' } });
  t.hasStrict(await call('/readyz?probe=1'), { status: 200, body: { checks: { keys: 'ok', feed: 'ok' } } });
  t.equal(outcome(await call('/healthz/more')), 'token_missing', 'paths below them are ordinary');
  t.strictSame(reached, []);
});

await t.test('a healthy start logs no warning about the blacklist', async (t) => {
  await gateway.process.waitFor(/The blacklist is current/);
  t.strictSame(
    logOf(gateway).flatMap(({ msg }) => (/blacklist/.test(msg) ? msg : [])),
    ['The blacklist is current'],
  );
});

await t.test('a gateway that starts before its issuer is alive, and ready once the keys come', async (t) => {
  const port = await freePort();
  const routes = [{ prefix: '/', upstream: upstream.url }];
  const section = { jwksUri: `http://127.0.0.1:${port}/keys`, routes, otherwise: 'authenticated' };
  const { url } = await issuer.gateway(section, { test: t, ready: false });
  const token = await issuer.sign();
  t.equal((await send(`${url}/healthz`)).status, 200);
  t.equal((await readiness(url, { keys: 'unavailable', feed: 'ok' })).status, 503);
  t.equal(outcome(await send(url, { token })), 'keys_unavailable');

  await startUpstream(t, (_request, response) => response.end(JSON.stringify(issuer.jwks)), port);
  t.equal((await readiness(url, { keys: 'ok', feed: 'ok' })).status, 200);
  t.equal(outcome(await send(url, { token })), 'passed');
});

await t.test('a redirect from jwksUri is not followed', async (t) => {
  const moved = await startUpstream(t, (_request, response) => {
    response.writeHead(302, { location: issuer.keyServer.url }).end();
  });
  const { url, process } = await issuer.gateway({ jwksUri: moved.url }, { test: t, ready: false });
  await process.waitFor(/status 302/);
  t.hasStrict(await send(`${url}/readyz`), { status: 503, body: { checks: { keys: 'unavailable' } } });
});

await t.test('without Redis the gateway is alive but not ready', async (t) => {
  await issuer.redis.kill();
  t.equal((await readiness(gateway.url, { keys: 'ok', feed: 'unavailable' })).status, 503);
  t.equal((await call('/healthz')).status, 200);
});
