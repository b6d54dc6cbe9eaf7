// Records what this build stores, as a fixture that every later release must open:
//   node test/promises/stored-data.js NAME
// Record a new one when a release adds stored data. Never change an old one. Its keys and secrets guard nothing.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeProtectedHeader } from 'jose';
import { BOOTSTRAP, startSystem } from '../support/gatehouse.js';
import { send } from '../support/http.js';
import { run } from '../support/processes.js';

export const FIXTURES = join(import.meta.dirname, 'fixtures');
export const ZOE = { username: 'Zoë 张', password: 'pässword 密码' };

const CENTURY = '36500d';

/** The same for recording and opening. Nothing expires, so the fixture does not age. */
export const SETTINGS = {
  issuer: 'https://issuer.example',
  auth: { accessTokenTtl: CENTURY, refreshTokenTtl: CENTURY, maxLoginAge: CENTURY, keys: { rotateEvery: 'never' } },
};

async function use(system) {
  const kidOf = ({ access_token }) => decodeProtectedHeader(access_token).kid;
  const ofRevokedKey = await system.login();
  await system.admin('POST', `/keys/${kidOf(ofRevokedKey)}/revoke`);
  const ofRetiringKey = await system.login(ZOE);
  await system.admin('POST', '/keys/rotate');

  const first = await system.login();
  const second = (await system.refresh(first.refresh_token)).body;
  const live = (await system.refresh(second.refresh_token)).body;
  const [loggedOut, client, revokedClient] = [
    await system.login(),
    await system.clientToken(),
    await system.clientToken(),
  ];
  await system.logout(loggedOut.access_token);
  await system.logout(revokedClient.access_token);
  return {
    admitted: [live, ofRetiringKey, client].map((answer) => answer.access_token),
    revoked: [loggedOut, revokedClient, ofRevokedKey].map((answer) => answer.access_token),
    refresh: { live: live.refresh_token, used: first.refresh_token, ended: loggedOut.refresh_token },
    jwks: (await send(`${system.authUrl}/getPublicKey`)).body,
  };
}

async function record(folder, production) {
  const undos = [];
  const users = [
    ...BOOTSTRAP.users,
    { ...ZOE, roles: ['USER'], authorities: ['/reports/**'], claims: { tags: [1, { a: null }] } },
  ];
  const overrides = { ...SETTINGS, auth: { ...SETTINGS.auth, bootstrap: { users } } };
  const system = await startSystem({ teardown: (undo) => undos.unshift(undo) }, { production, overrides });
  const expected = await use(system);
  await system.auth.stop();

  mkdirSync(folder, { recursive: true });
  cpSync(join(system.dir, 'keys/master.key'), join(folder, 'master.key'));
  if (production) {
    expected.feed = (await system.redis.call('XRANGE', 'gatehouse:feed', '-', '+')).map(([, fields]) => fields);
    const { stdout } = await run('pg_dump', ['--column-inserts', '--no-owner', system.config.database]);
    writeFileSync(join(folder, 'database.sql'), stdout.replace(/^(--|\\).*\n/gm, '').replace(/\n{2,}/g, '\n'));
  } else {
    await run('tar', ['-cJf', join(folder, 'data.tar.xz'), '-C', system.dir, '.gatehouse']);
  }
  writeFileSync(join(folder, 'expected.json'), `${JSON.stringify(expected, null, 2)}\n`);
  for (const undo of undos) await undo();
}

if (process.argv[1] === import.meta.filename) {
  const folder = join(FIXTURES, process.argv[2]);
  mkdirSync(folder);
  await record(join(folder, 'embedded'), false);
  await record(join(folder, 'production'), true);
}
