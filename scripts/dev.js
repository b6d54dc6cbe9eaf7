// Watch mode: compiles on every change, and restarts the demo after each clean compile.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';

process.chdir(resolve(import.meta.dirname, '..'));

/** @type {import('node:child_process').ChildProcess | undefined} */
let demo;
let restarting = false;
let quitting = false;

const watch = ['node_modules/typescript/bin/tsc', '--build', '--watch', '--preserveWatchOutput', '--locale', 'en'];
const compiler = spawn(process.execPath, watch, { stdio: ['ignore', 'pipe', 'inherit'] });

// Waiting for tsc's verdict, rather than watching dist/, never starts the demo on a half-written build.
createInterface({ input: compiler.stdout }).on('line', (line) => {
  if (line) console.error(line);
  if (line.includes('Found 0 errors')) void restart();
});
compiler.on('exit', (code) => {
  if (code && !quitting) process.exitCode = code;
  void quit();
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, quit);

/** @returns {Promise<void>} */
async function restart() {
  if (restarting) return;
  restarting = true;
  await stop(demo);
  restarting = false;
  if (quitting) return;
  demo = spawn(process.execPath, ['--enable-source-maps', 'apps/cli/bin/gatehouse.js', 'demo'], { stdio: 'inherit' });
}

/** @returns {Promise<void>} */
async function quit() {
  if (quitting) return;
  quitting = true;
  await Promise.all([stop(compiler), stop(demo)]);
}

/**
 * Resolves once the process is gone, and with it its ports and its lock on the data folder.
 * @param {import('node:child_process').ChildProcess | undefined} child
 * @returns {Promise<void>}
 */
async function stop(child) {
  if (!child || child.exitCode !== null || child.signalCode !== null) return;
  const force = setTimeout(() => child.kill('SIGKILL'), 10_000);
  child.kill();
  await once(child, 'exit');
  clearTimeout(force);
}
