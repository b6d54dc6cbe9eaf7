// Packs the last commit, and installs and runs it as a user would. It takes minutes and needs the registry, so it is
// `npm run test:package` and no part of `npm test`.
import { readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import t from 'tap';
import { ROOT, readManifest } from '../../scripts/package/workspace.js';
import { send } from '../support/http.js';
import { loginToLogout } from '../support/login-to-logout.js';
import { run, start, tempDir } from '../support/processes.js';
import { readmeCommands } from '../support/readme.js';
import { demoPortFlags, editStarterFile } from '../support/starter.js';
import { startUpstream } from '../support/upstream.js';
import { until } from '../support/wait.js';
import { compareWithLockfile, needingNewerNode } from './versions.js';

const START_MS = 180_000;
const OFFLINE = { NODE_OPTIONS: `--import=${new URL('./loopback-only.js', import.meta.url)}` };

// `npm run` puts the checkout's own tools on the path, and a user has none of them.
const PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.startsWith(ROOT))
  .join(delimiter);
const pathWith = (folder) => ({ PATH: folder + delimiter + PATH });

async function shell(line, cwd, env) {
  const quiet = { npm_config_audit: 'false', npm_config_fund: 'false', npm_config_update_notifier: 'false' };
  const { code, stdout, stderr } = await run('bash', ['-c', line], { cwd, env: { PATH, ...quiet, ...env } });
  if (code !== 0) throw new Error(`${line} failed:\n${stdout}${stderr}`);
  if (stderr.includes('EBADENGINE')) throw new Error(`${line} gave an engine warning:\n${stderr}`);
  return stdout;
}

async function install(source) {
  const folder = tempDir();
  // Without a prefix, npm would settle on any node_modules above the empty folder.
  await shell(`npm install --prefix . '${source}'`, folder);
  return folder;
}

function launch(t, folder, args, env) {
  const child = start(join(folder, 'node_modules/.bin/gatehouse'), args, { cwd: folder, env: { ...OFFLINE, ...env } });
  t.teardown(() => child.stop('SIGKILL'));
  return child;
}

async function tryDemo(t, folder, env) {
  const demo = launch(t, folder, ['demo', '--json', ...(await demoPortFlags())], env);
  await demo.waitFor(/"steps"/, START_MS);
  const { gatewayPort, alicePassword, webSecret } = await until(() => JSON.parse(demo.stdout()), 'all of the output');
  const gateway = `http://127.0.0.1:${gatewayPort}`;
  await loginToLogout(t, [gateway], { username: 'alice', password: alicePassword }, ['web', webSecret]);
  t.match(await send(`${gateway}/app/`), { status: 200, text: /<html/ }, 'the sample app is there');
  t.match(await send(`${gateway}/auth/oauth/authorize`), { status: 400, text: /<style/ }, "so are the issuer's pages");
  t.equal((await demo.stop()).code, 0);
}

async function tryInitAndServe(t, folder) {
  await shell('npx --offline gatehouse init', folder, OFFLINE);
  const { auth, gateway } = await editStarterFile(join(folder, 'gatehouse.yaml'), (await startUpstream(t)).url);
  const server = launch(t, folder, ['serve']);
  await server.waitFor(/gateway is listening/, START_MS);
  const url = `http://${gateway.listen}`;
  await until(async () => (await send(`${url}/readyz`)).status === 200, 'the gateway to be ready');
  const [[{ username, password }], [{ id, secret }]] = [auth.bootstrap.users, auth.bootstrap.clients];
  await loginToLogout(t, [url], { username, password }, [id, secret]);
  t.equal((await server.stop()).code, 0);
}

const clone = tempDir();
const installed = {};
await shell(`git clone --quiet '${ROOT}' .`, clone);

await t.test("the README's commands, in a fresh clone", async (t) => {
  const prefix = tempDir();
  const env = { ...pathWith(join(prefix, 'bin')), npm_config_prefix: prefix };
  let printed;
  for (const line of readmeCommands().install) printed = await shell(line, clone, env);
  t.equal(printed.trim(), readManifest('.').version);
  t.equal(await shell('git status --porcelain', clone), '', 'packing leaves the clone clean');
});

const tarballs = readdirSync(clone).filter((name) => name.endsWith('.tgz'));
t.equal(tarballs.length, 1, 'there is one tarball');
const sources = { 'the tarball': join(tempDir(), tarballs[0]), 'a git URL': `git+${pathToFileURL(ROOT)}` };
renameSync(join(clone, tarballs[0]), sources['the tarball']);
// Nothing may lead back to it.
rmSync(clone, { recursive: true });

for (const [name, source] of Object.entries(sources)) {
  await t.test(`installed from ${name}`, async (t) => {
    const folder = await install(source);
    installed[name] = folder;
    const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
    t.strictSame(Object.keys(packages), ['', 'node_modules/gatehouse'], 'npm adds nothing to it');
    t.notOk(packages['node_modules/gatehouse'].hasInstallScript, 'it has no install script');
    const root = join(folder, 'node_modules/gatehouse');
    const { libraries, differences } = compareWithLockfile(join(root, 'release'));
    t.ok(libraries.length > 100, `it holds ${libraries.length} libraries`);
    t.strictSame(differences, [], 'each finds the versions that the lockfile gives it');
    t.strictSame(needingNewerNode([root, ...libraries]), [], 'all run on the oldest Node');
    await t.test('demo', (t) => tryDemo(t, folder));
    await t.test('init and serve', (t) => tryInitAndServe(t, folder));
  });
}

await t.test('Node 24', async (t) => {
  const env = pathWith(join(await install('node@24'), 'node_modules/.bin'));
  t.match(await shell('node --version', ROOT, env), /^v24\./);
  await t.test('the installed demo', (t) => tryDemo(t, installed['the tarball'], env));
  await t.resolves(shell('node scripts/test.js test/main-flow.test.js', ROOT, env), 'the main flow');
  // Node's releases differ in how they buffer an answer.
  const proxying = ['answers', 'requests', 'streams'].map((name) => `apps/gateway/test/proxy/${name}.test.js`);
  await t.resolves(shell(`node scripts/test.js ${proxying.join(' ')}`, ROOT, env), 'proxying');
});
