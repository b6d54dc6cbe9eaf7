import { cheapHash } from '../../apps/auth-server/test/support/accounts.js';
import { newSecret } from '../../packages/tokens/dist/index.js';
import { ALICE, adminClient, issuerClient, WEB } from '../../test/support/gatehouse.js';
import { send } from '../../test/support/http.js';
import { seedApiKeys, seedSessions, seedUsers } from '../rig/seed.js';
import { createSite, nginxOf, pathOf } from '../rig/site.js';
import { AUDIENCE } from '../rig/tokens.js';
import { REQUESTS, spreadCallers } from '../rig/traffic.js';
import { withUsage } from '../rig/usage.js';
import { wrk } from '../rig/wrk.js';
import { ratio } from './checks.js';

const LIVE = 1000;
const KINDS = ['apiKey', 'basic', 'session', 'opaque'];
const EDGE = { id: 'edge', secret: 'edge-secret' };
const OPAQUE = ['opaque', 'opaque-secret'];
const AT_ONCE = 4;
const SLICES = 3;

const bearer = (token) => ({ Authorization: `Bearer ${token}` });

export const credentials = {
  name: 'credentials',
  title: 'The small GET with 1,000 live API keys, passwords, sessions or opaque tokens',
  tools: ['wrk', 'nginx'],
  // One process takes every turn, because each new one would first have to ask about 4,000 credentials.
  // That leaves time for more and shorter turns, between which the machine's speed changes less.
  rounds: (usual) => usual * SLICES,
  async prepare(rig) {
    const site = await createSite(rig, rig.row, 200, 100_000);
    const callers = await createCallers(site, rig.scaled(LIVE, 10));
    const route = { accept: ['bearer', 'apiKey', 'basic', 'session'] };
    const gateway = await site.startGateway(await nginxOf(rig), { route, settings: { client: EDGE } });
    rig.row.teardown(gateway.stop);
    await site.checkRefusals(gateway.url);
    await checkRefusals(gateway.url);
    await inTurns(Object.values(callers).flat(), async (headers) => {
      const { status, text } = await send(gateway.url + pathOf(0), { headers });
      if (status !== 200) throw new Error(`A credential's first request got ${status} ${text}`);
    });

    // Or the first turn would meet code that is not yet optimised, and flatter the others.
    const mixed = callers.bearer.flatMap((_, at) => Object.values(callers).map((headers) => headers[at]));
    await wrk(gateway.url, 2 * rig.options.warmup, { file: spreadCallers(site, mixed, REQUESTS) });

    const turns = Object.entries(callers).map(([kind, headers]) => {
      const file = spreadCallers(site, headers, REQUESTS);
      async function turn() {
        await wrk(gateway.url, rig.options.warmup / SLICES, { file });
        return withUsage(gateway.pid, () => wrk(gateway.url, rig.options.seconds / SLICES, { file }));
      }
      return [kind, turn];
    });
    return Object.fromEntries(turns);
  },
  checks: KINDS.map((kind) => ratio(kind, 'bearer', { atLeast: 0.9 })),
};

/** For each kind, the headers of `count` callers. */
async function createCallers({ config, sign }, count) {
  const admin = adminClient(config);
  const usual = { scopes: ['read', 'write'], audiences: [AUDIENCE], accessTokenTtl: '1d' };
  const own = { grants: ['client_credentials'], authorities: ['ROLE_USER', 'orders:read'], tokenFormat: 'opaque' };
  await admin('POST', '/clients', { ...EDGE, ...usual, gateway: true });
  await admin('POST', '/clients', { id: OPAQUE[0], secret: OPAQUE[1], ...usual, ...own });
  await admin('PATCH', `/clients/${WEB[0]}`, usual);
  // The seeded users get this hash, which is compared only before the measurement.
  await admin('PATCH', `/users/${ALICE.username}`, { passwordHash: cheapHash(ALICE.password) });

  const each = (make) => Array.from({ length: count }, (_, number) => make(number));
  const [keys, cookies] = ['apiKey', 'session'].map((kind) => each(() => newSecret(kind)));
  await seedUsers(config.database, count);
  await seedApiKeys(config.database, keys);
  await seedSessions(config.database, cookies);
  const { clientToken } = issuerClient(`http://${config.auth.listen}`);
  const opaque = [];
  await inTurns(keys, async () => opaque.push((await clientToken(OPAQUE)).access_token));
  return {
    bearer: each(() => bearer(sign())),
    apiKey: keys.map((key) => ({ 'X-API-Key': key })),
    basic: each((number) => ({ Authorization: `Basic ${btoa(`user${number}:${ALICE.password}`)}` })),
    session: cookies.map((cookie) => ({ Cookie: `__Host-gatehouse_login=${cookie}` })),
    opaque: opaque.map(bearer),
  };
}

async function inTurns(items, use) {
  const left = items.values();
  const workers = Array.from({ length: AT_ONCE }, async () => {
    for (const item of left) await use(item);
  });
  await Promise.all(workers);
}

async function checkRefusals(url) {
  for (const options of [
    { token: newSecret('apiKey') },
    { token: newSecret('opaque') },
    { basic: [ALICE.username, 'wrong'] },
    { headers: { cookie: `__Host-gatehouse_login=${newSecret('session')}` } },
  ]) {
    const { status } = await send(url + pathOf(0), options);
    if (status !== 401) throw new Error(`A request with an invented credential got ${status}.`);
  }
}
