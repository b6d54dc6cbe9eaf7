// Takes a fresh clone to a runnable one. It runs before anything is installed, so it uses Node's built-ins only.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const STAMPS = 'node_modules/.cache/gatehouse';
const SCHEMA = 'prisma/schema.prisma';
const CLIENT = 'apps/auth-server/src/generated';

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  fail(`Gatehouse needs Node 20.19 or later, and this is Node ${process.versions.node}.`);
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const projects = ['apps', 'packages']
  .flatMap((group) => readdirSync(group).map((name) => join(group, name)))
  .filter((project) => existsSync(join(project, 'package.json')));
const inProjects = (/** @type {string} */ name) => projects.map((project) => join(project, name));

step('install', {
  inputs: ['package.json', 'pnpm-lock.yaml', 'pnpm-workspace.yaml', ...inProjects('package.json')],
  // pnpm writes absolute paths into its shims, and picks binaries by platform.
  outputs: () => [process.cwd(), process.platform, process.arch, installedByNpm(), ...missingDependencies()].join(),
  action: install,
});
step('generate', {
  inputs: ['pnpm-lock.yaml', SCHEMA],
  outputs: () => digest([CLIENT]),
  action: generate,
});
step('compile', {
  inputs: [
    'pnpm-lock.yaml',
    'tsconfig.json',
    'tsconfig.base.json',
    ...['package.json', 'tsconfig.json', 'bundle.js', 'src'].flatMap(inProjects),
  ],
  outputs: () => digest(inProjects('dist')),
  action: compile,
});

function install() {
  const pnpm = readManifest('.').packageManager.split('+')[0];
  console.error(`Installing dependencies with ${pnpm}...`);
  // pnpm trusts its own records, and would not repair a tree that npm or a person has changed.
  if (installedByNpm()) rmSync('node_modules', { recursive: true, force: true });
  rmSync('node_modules/.pnpm-workspace-state-v1.json', { force: true });
  const flags = ['--frozen-lockfile', '--prod=false', '--ignore-scripts', '--config.confirmModulesPurge=false'];
  const args = ['--yes', '--loglevel=error', pnpm, 'install', ...flags];
  // On Windows npx is a batch file, which only a shell can start.
  if (process.platform === 'win32') run('Installing', `npx ${args.join(' ')}`, [], { shell: true });
  else run('Installing', 'npx', args);
  // tsc does not notice that a dependency's types have changed.
  for (const record of inProjects('dist/.tsbuildinfo')) rmSync(record, { force: true });
}

function generate() {
  console.error('Generating the database client...');
  // Prisma downloads its schema engine unless pointed at an executable, though `generate` has no use for it.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
  const args = ['node_modules/prisma/build/index.js', 'generate', '--schema', SCHEMA, '--no-hints'];
  run('Generating', process.execPath, args, { env });
}

function compile() {
  console.error('Compiling...');
  // While its record stands, tsc does not write a deleted output again.
  for (const project of projects.filter((one) => !existsSync(join(one, 'bundle.js'))).filter(lacksOutput))
    rmSync(join(project, 'dist/.tsbuildinfo'), { force: true });
  run('Compiling', process.execPath, ['node_modules/typescript/bin/tsc', '--build']);
  run('Bundling the console', process.execPath, ['apps/console/bundle.js']);
}

/**
 * Runs a step, unless its inputs and outputs are as its last success left them.
 * @param {string} name
 * @param {{ inputs: string[], outputs: () => string, action: () => void }} definition
 */
function step(name, { inputs, outputs, action }) {
  const stamp = join(STAMPS, name);
  const source = digest(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === `${source} ${outputs()}`) return;
  rmSync(stamp, { force: true });
  action();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, `${source} ${outputs()}`);
}

/**
 * Runs a command with no input, so that it cannot prompt, and with all its output on stderr.
 * @param {string} activity
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
function run(activity, command, args, options) {
  const result = spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options });
  if (result.error) fail(`${activity} failed: ${command} could not be started (${result.error.message}).`);
  if (result.status !== 0) fail(`${activity} failed.`);
}

/** @returns {boolean} */
function installedByNpm() {
  return existsSync('node_modules/.package-lock.json');
}

/** @returns {string[]} */
function missingDependencies() {
  return ['.', ...projects].flatMap((project) => {
    const { dependencies, devDependencies } = readManifest(project);
    return Object.keys({ ...dependencies, ...devDependencies })
      .map((name) => join(project, 'node_modules', name))
      .filter((path) => !existsSync(path));
  });
}

/**
 * @param {string} project
 * @returns {boolean}
 */
function lacksOutput(project) {
  const src = join(project, 'src');
  return filesIn(src)
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
    .some((file) => !existsSync(join(project, 'dist', `${file.slice(src.length, -'.ts'.length)}.js`)));
}

/**
 * @param {string} project
 * @returns {{ packageManager: string, dependencies?: object, devDependencies?: object }}
 */
function readManifest(project) {
  return JSON.parse(readFileSync(join(project, 'package.json'), 'utf8'));
}

/**
 * @param {string[]} paths files or folders, present or not
 * @returns {string} a hash of their names and contents
 */
function digest(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn).sort()) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesIn(path) {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(join(path, name))) : [path];
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}
