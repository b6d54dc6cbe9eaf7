import { existsSync, readFileSync } from 'node:fs';
import { cpus, loadavg, release, totalmem } from 'node:os';
import { postgresMissing } from '../../test/support/postgres.js';
import { run, which } from '../../test/support/processes.js';

const PACKAGES = {
  taskset: 'util-linux',
  'redis-server': 'redis-server',
  wrk: 'wrk',
  nginx: 'nginx',
  haproxy: 'haproxy',
  h2load: 'nghttp2-client',
  nghttpd: 'nghttp2-server',
};

/** Debian keeps servers off an ordinary user's PATH. */
export const locate = (tool) => which(tool) ?? [`/usr/sbin/${tool}`].find((path) => existsSync(path));

const allowed = allowedCores();
export const CORES = { load: allowed[0], server: allowed.at(-1) };

function allowedCores() {
  if (process.platform !== 'linux') return [];
  const [, list] = /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  return list.split(/[,-]/).map(Number);
}

export function requireTools(tools) {
  if (CORES.load === CORES.server) throw new Error('The benchmark needs Linux and two cores.');
  const missing = [...new Set(['taskset', 'redis-server', ...tools])].filter((tool) => !locate(tool));
  const names = [...missing.map((tool) => PACKAGES[tool]), ...(postgresMissing ? ['postgresql'] : [])];
  if (names.length === 0) return;
  const subject = names.length === 1 ? `package ${names[0]} is` : `packages ${names.join(', ')} are`;
  throw new Error(`The Debian ${subject} missing. Run \`apt-get install ${names.join(' ')}\`.`);
}

/** Whatever the harness starts inherits its core, unless it is given the server's. */
export async function pinHarness() {
  const { code, stderr } = await run('taskset', ['-a', '-cp', String(CORES.load), String(process.pid)]);
  if (code !== 0) throw new Error(`taskset failed: ${stderr}`);
}

export async function describeMachine(tools) {
  const versions = { node: process.versions.node, openssl: process.versions.openssl };
  for (const tool of new Set([...tools, 'redis-server'])) {
    const { stdout, stderr } = await run(locate(tool), [/^(h2load|nghttpd)$/.test(tool) ? '--version' : '-v']);
    versions[tool] = /\d+\.\d+\.\d+/.exec(stdout + stderr)?.[0];
  }
  const memoryGb = Math.round(totalmem() / 2 ** 30);
  return { cpu: cpus()[0].model, cores: cpus().length, memoryGb, kernel: release(), load: loadavg()[0], versions };
}
