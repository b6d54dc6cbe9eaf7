import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { BIN } from '../../test/support/gatehouse.js';
import { send } from '../../test/support/http.js';
import { start, tempDir } from '../../test/support/processes.js';
import { until } from '../../test/support/wait.js';
import { CORES } from './machine.js';

const isReadyAt = async (url) => (await send(`${url}/readyz`)).status === 200;

/** Starts a server on one core, and times it until `/readyz` answers 200. Its output may go to the file `logTo`. */
export async function startServer(
  command,
  address,
  { core = CORES.server, logTo, env, cwd, answers = isReadyAt } = {},
) {
  const url = `http://${address}`;
  const pinned = ['taskset', '-c', String(core), ...command];
  // Both the shell and taskset replace themselves, so the pid is the server's.
  const [program, ...args] = logTo ? ['sh', '-c', 'exec "$@" >"$0"', logTo, ...pinned] : pinned;
  const startedAt = performance.now();
  const child = start(program, args, { cwd, env: { NODE_ENV: 'production', ...env } });
  let ended = false;
  void child.exited.then(() => {
    ended = true;
  });
  const isReady = async () => ended || answers(url);
  if (!(await until(isReady, url, 120_000).catch(() => false)) || ended) {
    await child.stop('SIGKILL');
    throw new Error(`${command.join(' ')} did not become ready:\n${child.output()}`);
  }
  const ready = (performance.now() - startedAt) / 1000;
  return { url, ready, pid: child.pid, output: child.output, stop: child.stop };
}

/** The real `gatehouse serve`. The tests' helper waits for a log line, which `warn` does not print. */
export async function startGatehouse(only, config, { profile, bin = BIN, ...options } = {}) {
  const dir = tempDir();
  const file = join(dir, 'gatehouse.yaml');
  writeFileSync(file, stringify(config, { aliasDuplicateObjects: false }));
  const nodeArgs = profile ? ['--cpu-prof', `--cpu-prof-dir=${dir}`] : [];
  const command = [process.execPath, ...nodeArgs, bin, 'serve', only, '--config', file];
  const server = await startServer(command, config[only].listen, { cwd: dir, ...options });
  return { ...server, profileDir: profile ? dir : undefined };
}

/** Hands a starting server to `use`, and stops it whatever happens. */
export async function using(starting, use) {
  const server = await starting;
  try {
    return await use(server);
  } catch (cause) {
    throw new Error(`${cause.message}\n${server.output().slice(-2000)}`.trim(), { cause });
  } finally {
    await server.stop();
  }
}
