import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freeAddress, gatehouse, OPS } from '../../test/support/gatehouse.js';
import { send } from '../../test/support/http.js';
import { tempDir } from '../../test/support/processes.js';
import { until } from '../../test/support/wait.js';
import { install } from './installation.js';
import { startNginx } from './nginx.js';
import { seededId, seedRevocations } from './seed.js';
import { startGatehouse } from './servers.js';
import { AUDIENCE, KID, newKeyPair, signToken } from './tokens.js';

const PATTERNS = ['items/{id}', 'items/*', '**'];
const ACCESS = ["hasAuthority('orders:read')", "hasRole('USER') and hasScope('read')"];

const resource = (rule) => `/api/r${String(rule).padStart(5, '0')}`;
export const pathOf = (rule, item = 42) => `${resource(rule)}/items/${item}`;

const askPlainly = (url, token) => send(url + pathOf(0), { token });

export const keysOf = (rig) => rig.shared('keys', newKeyPair);
export const nginxOf = (rig) => rig.shared('nginx', () => startNginx(rig.run));

export function gatewaySection(listen, upstream, rules, route = {}) {
  return {
    listen,
    routes: [{ prefix: '/api', upstream, audience: AUDIENCE, ...route }],
    rules: Array.from({ length: rules }, (_, rule) => ({
      path: `${resource(rule)}/${PATTERNS[rule % PATTERNS.length]}`,
      access: ACCESS[rule % ACCESS.length],
    })),
  };
}

/** The site of the first row, which most of the others share. */
export const usualSite = (rig) => rig.shared('site', () => createSite(rig, rig.run, 200, 100_000));

/** All that stands around a gateway: an issuer that publishes the harness's key, and a filled blacklist. */
export async function createSite(rig, scope, fullRules, fullRevocations) {
  const [rules, revocations] = [rig.scaled(fullRules, 200), rig.scaled(fullRevocations, 100)];
  const { config, redis, issuer } = await install(rig, scope);
  const { privateKey, publicKey } = keysOf(rig);
  await importKey(config.auth, privateKey);
  await seedRevocations(config.database, revocations);
  // An issuer that finds the feed missing refills it from the database.
  await redis.call('FLUSHALL');
  const isFilled = async () =>
    (await redis.call('DBSIZE')) > revocations && (await send(`${issuer.url}/readyz`)).status === 200;
  await until(isFilled, 'the issuer to refill the feed', 300_000);
  const jwksUri = `${issuer.url}/getPublicKey`;
  const sign = (claims) => signToken(privateKey, claims);

  return {
    config,
    rules,
    jwksUri,
    publicKey,
    redisUrl: redis.url,
    sign,
    async startGateway(upstream, { level = 'warn', route, settings, ...options } = {}) {
      const gateway = { ...gatewaySection(await freeAddress(), upstream, rules, route), jwksUri, ...settings };
      return startGatehouse('gateway', { issuer: config.issuer, redis: redis.url, log: { level }, gateway }, options);
    },
    /** A gateway that skipped a check would be fast for the wrong reason. */
    async checkRefusals(url, { blacklist = true, ask = askPlainly } = {}) {
      const bad = {
        'no token': undefined,
        'a wrong signature': sign().replace(/[^.]+$/, sign().split('.')[2]),
        'an expired token': sign({ exp: Math.floor(Date.now() / 1000) - 3600 }),
        'another issuer': sign({ iss: 'https://other.example' }),
        'another audience': sign({ aud: ['https://other.example'] }),
        ...(blacklist && {
          'a revoked token': sign({ jti: seededId('revoked', 1) }),
          'a revoked login': sign({ sid: seededId('revoked', 2) }),
        }),
      };
      for (const [what, token] of Object.entries(bad)) {
        const { status } = await ask(url, token);
        if (status !== 401 && status !== 403) throw new Error(`A request with ${what} got ${status}.`);
      }
    },
  };
}

async function importKey(auth, privateKey) {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'key.pem'), privateKey.export({ type: 'pkcs8', format: 'pem' }));
  const env = {
    GATEHOUSE_CLIENT_ID: OPS[0],
    GATEHOUSE_CLIENT_SECRET: OPS[1],
    GATEHOUSE_ISSUER_URL: `http://${auth.listen}`,
    GATEHOUSE_ADMIN_URL: `http://${auth.adminListen}`,
  };
  const { code, stderr } = await gatehouse(['keys', 'import', 'key.pem', '--kid', KID, '--activate'], { cwd, env });
  if (code !== 0) throw new Error(`The key could not be imported: ${stderr}`);
}
