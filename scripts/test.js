// Runs each tap file as plain `node file`. The `tap` command would put its loaders into every process and worker
// thread that a test starts, which is slow, and is not how a user runs Gatehouse.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { basename, relative, resolve } from 'node:path';
import { findTests } from './find-tests.js';
import { readResults } from './tap-results.js';

/** More than the cores, because a file spends part of its time waiting for a timeout or a window to pass. */
const JOBS = Number(process.env.TEST_JOBS ?? Math.min(availableParallelism() + 2, 8));
/** These start first, so that no core is left idle at the end. */
const LONGEST = ['faults', 'races', 'rolling-upgrade', 'workers', 'readme', 'main-flow', 'migration-guide', 'sign-in'];
const TIMEOUT_SECONDS = Number(process.env.TAP_TIMEOUT ?? 1200);
const root = resolve(import.meta.dirname, '..');

const named = process.argv.slice(2);
const queue = [...new Set((named.length > 0 ? named : [root]).flatMap(testsFor))].sort((a, b) => rankOf(a) - rankOf(b));
const total = { passed: 0, failed: 0, skips: /** @type {import('./tap-results.js').Skip[]} */ ([]) };

await Promise.all(Array.from({ length: JOBS }, work));

reportSkips();
const skipsFail = process.env.CI === 'true' && total.skips.length > 0;
const nothingRan = total.passed + total.failed + total.skips.length === 0;
if (skipsFail) console.log('\nWith CI=true, a skipped test fails the run.');
if (nothingRan) console.log('No tests were found.');
console.log(`\n${total.passed} passed, ${total.failed} failed, ${total.skips.length} skipped`);
process.exitCode = total.failed > 0 || skipsFail || nothingRan ? 1 : 0;

/**
 * @param {string} path
 * @returns {string[]}
 */
function testsFor(path) {
  const { files, instead } = findTests(root, resolve(path));
  if (instead)
    console.log(`${path} has no tests of its own, so those of ${relative(root, instead) || 'everything'} run.`);
  return files;
}

/**
 * @param {string} file
 * @returns {number}
 */
function rankOf(file) {
  const rank = LONGEST.indexOf(basename(file, '.test.js'));
  return rank === -1 ? LONGEST.length : rank;
}

/** @returns {Promise<void>} */
async function work() {
  for (let file = queue.shift(); file; file = queue.shift()) await runFile(relative(root, file));
}

/**
 * @param {string} file
 * @returns {Promise<void>}
 */
async function runFile(file) {
  const started = performance.now();
  const child = spawn(process.execPath, [file], {
    cwd: root,
    env: { ...process.env, TAP_TIMEOUT: String(TIMEOUT_SECONDS) },
    stdio: ['ignore', 'pipe', 'pipe'],
    // tap times out first and says where; this is for a file that is too stuck to do so.
    timeout: TIMEOUT_SECONDS > 0 ? (TIMEOUT_SECONDS + 10) * 1000 : undefined,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const [code, signal] = await once(child, 'close');

  const { passed, failures, skips, stray } = readResults(output.stdout);
  if (signal) failures.push(child.killed ? `timed out after ${TIMEOUT_SECONDS}s` : `killed by ${signal}`);
  else if (code !== 0 && failures.length === 0) failures.push(`exited with code ${code}`);
  total.passed += passed;
  total.failed += failures.length;
  total.skips.push(...skips.map(({ name, reason }) => ({ name: `${file} > ${name}`, reason })));

  const verdict = failures.length > 0 ? 'FAIL' : passed > 0 ? 'ok  ' : 'skip';
  console.log(`${verdict} ${file} (${passed} in ${((performance.now() - started) / 1000).toFixed(1)}s)`);
  if (failures.length === 0) return;
  for (const text of [...failures.map((failure) => `not ok: ${failure}`), stray, output.stderr]) {
    if (text.trim()) console.log(`\n${text.trimEnd().replace(/^/gm, '    ')}\n`);
  }
}

/** Lists the skipped tests under their reasons, which say what to install. */
function reportSkips() {
  for (const reason of new Set(total.skips.map((skip) => skip.reason))) {
    console.log(`\nSkipped: ${reason}`);
    for (const skip of total.skips) if (skip.reason === reason) console.log(`    ${skip.name}`);
  }
}
