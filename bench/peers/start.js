import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OAUTH2_PROXY } from '../../test/clients/programs.js';
import { buildPrevious, historyMissing } from '../../test/promises/release.js';
import { freeAddress, SERVICE } from '../../test/support/gatehouse.js';
import { freePort } from '../../test/support/ports.js';
import { run, tempDir } from '../../test/support/processes.js';
import { CORES, locate } from '../rig/machine.js';
import { startServer } from '../rig/servers.js';
import { AUDIENCE, ISSUER } from '../rig/tokens.js';

const here = (name) => join(import.meta.dirname, name);

async function startNodePeer(script, settings) {
  const port = await freePort();
  const argument = JSON.stringify({ port, issuer: ISSUER, audience: AUDIENCE, ...settings });
  return startServer([process.execPath, here(script), argument], `127.0.0.1:${port}`);
}

export const startPlainStack = ({ jwksUri, redisUrl }, upstream) =>
  startNodePeer('plain-stack.js', { upstream, jwksUri, redisUrl });

export const startOidcProvider = () => startNodePeer('oidc-provider.js', { client: SERVICE });

export async function startHaproxy({ publicKey }, upstream, protocol = 'h1') {
  const [cwd, address] = [tempDir(), await freeAddress()];
  writeFileSync(join(cwd, 'public.pem'), publicKey.export({ type: 'spki', format: 'pem' }));
  const env = {
    BENCH_LISTEN: address,
    BENCH_UPSTREAM: new URL(upstream).host,
    BENCH_PROTOCOL: protocol,
    BENCH_ISSUER: ISSUER,
    BENCH_AUDIENCE: AUDIENCE,
  };
  return startServer([locate('haproxy'), '-db', '-f', here('haproxy.cfg')], address, { cwd, env });
}

/** The command of the previous release, which is built from git the first time. */
export function releaseCommand() {
  if (historyMissing) throw new Error(historyMissing);
  return buildPrevious();
}

export const hasOauth2Proxy = Boolean(OAUTH2_PROXY.path);

/** It takes bearer tokens whose audience is its client id. It has no blacklist and no rules. */
export async function startOauth2Proxy({ jwksUri }, upstream) {
  const address = await freeAddress();
  const flags = {
    'http-address': address,
    upstream,
    provider: 'oidc',
    'oidc-issuer-url': ISSUER,
    'oidc-jwks-url': jwksUri,
    'skip-oidc-discovery': true,
    // Nobody signs in, so these are never called.
    'login-url': upstream,
    'redeem-url': upstream,
    'client-id': AUDIENCE,
    'client-secret': 'unused',
    'cookie-secret': 'x'.repeat(32),
    'email-domain': '*',
    'skip-jwt-bearer-tokens': true,
    'api-route': '^/api',
    'ready-path': '/readyz',
    'request-logging': false,
    'auth-logging': false,
  };
  return startServer(
    [OAUTH2_PROXY.path, ...Object.entries(flags).map(([name, value]) => `--${name}=${value}`)],
    address,
  );
}

/** `work` is `sign` or `bcrypt`. Neither has much for the compiler to warm up. */
export async function runBare(work, { warmup, seconds }) {
  const args = ['-c', CORES.server, process.execPath, here('bare.js'), work, warmup / 4, seconds];
  const { code, stdout, stderr } = await run('taskset', args.map(String));
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
