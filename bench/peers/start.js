import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

export async function startHaproxy({ publicKey }, upstream) {
  const [cwd, address] = [tempDir(), await freeAddress()];
  writeFileSync(join(cwd, 'public.pem'), publicKey.export({ type: 'spki', format: 'pem' }));
  const env = {
    BENCH_LISTEN: address,
    BENCH_UPSTREAM: new URL(upstream).host,
    BENCH_ISSUER: ISSUER,
    BENCH_AUDIENCE: AUDIENCE,
  };
  return startServer([locate('haproxy'), '-db', '-f', here('haproxy.cfg')], address, { cwd, env });
}

/** `work` is `sign` or `bcrypt`. Neither has much for the compiler to warm up. */
export async function runBare(work, { warmup, seconds }) {
  const args = ['-c', CORES.server, process.execPath, here('bare.js'), work, warmup / 4, seconds];
  const { code, stdout, stderr } = await run('taskset', args.map(String));
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
