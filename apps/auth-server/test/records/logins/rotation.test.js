import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import t from 'tap';
import { pgbouncerMissing, startPgbouncer } from '../../../../../test/support/pgbouncer.js';
import { postgresMissing, sql } from '../../../../../test/support/postgres.js';
import { tempDir } from '../../../../../test/support/processes.js';
import { prepareData } from '../../../../../test/support/quick/index.js';
import '../../../../../test/support/quick/v8.cjs';
import { refreshLogin } from '../../../dist/actions/logins/refresh.js';
import { openDatabase } from '../../../dist/platform/database/database.js';
import { findUser } from '../../../dist/records/accounts/users.js';
import { findClient } from '../../../dist/records/clients.js';
import { digest, newFamily, newRefreshToken } from '../../../dist/records/logins/refresh-tokens.js';
import { findRefreshToken, rotate } from '../../../dist/records/logins/rotation.js';
import { recordCutoffs } from '../../../dist/records/revocations/cutoffs.js';
import { holding, postgresFor, untilBlocked } from '../../platform/database/set-up.js';

/** No test can promise to write within seconds of its read. */
const unhurried = (found) => ({ ...found, readAt: later().toISOString() });
const AUTH = { refreshGrace: 3_600_000, maxLoginAge: 86_400_000 };
const later = () => new Date(Date.now() + 3_600_000);

/** A user, a role, a client and a login of their own, with one refresh token. */
async function addLogin({ db, direct }) {
  const [id, userId, clientId, role, family] = [randomUUID(), randomUUID(), randomUUID(), randomUUID(), newFamily()];
  const token = newRefreshToken(family);
  await db.role.create({ data: { name: role, authorities: ['a'] } });
  await db.client.create({ data: { id: clientId, settings: { scopes: ['read'] }, tokensExpireBy: later() } });
  const user = { username: 'Zoë "\\', claims: { due_at: 'text', n: [1.5] }, expiresAt: later() };
  const owned = { roles: { create: { roleName: role } }, verifiedEmail: { create: { email: 'zoe@example.com' } } };
  await db.user.create({ data: { id: userId, ...user, ...owned } });
  const times = { createdAt: new Date(), authTime: new Date(), tokensExpireBy: later(), expiresAt: later() };
  await db.login.create({ data: { id, userId, clientId, scopes: ['read'], refreshFamily: digest(family), ...times } });
  await db.refreshToken.create({ data: { hash: digest(token), loginId: id, expiresAt: later() } });

  async function use(found, auth = AUTH) {
    const claims = { jti: randomUUID(), authorities: ['a'], exp: Math.floor(later() / 1000) };
    const next = { refreshToken: newRefreshToken(family), parentHash: found.row.hash, refreshExpiry: later() };
    const generation = await rotate(direct, found, { loginId: id, claims, ...next }, auth);
    return generation === undefined ? undefined : next.refreshToken;
  }
  const read = async (text = token) => unhurried(await findRefreshToken(direct, text, AUTH));
  const stored = () => db.login.findUnique({ where: { id }, include: { refreshTokens: true, accessTokens: true } });
  return { id, userId, clientId, role, token, read, use, stored };
}

const CHANGES = {
  'a logout': (db, { id }) => db.login.update({ where: { id }, data: { endReason: 'logout' } }),
  'a cutoff': (db, { clientId }) =>
    recordCutoffs(db, [{ kind: 'clients', targets: [clientId], reason: 'client_disabled', endsLogins: true }]),
  'a change to the user': (db, { userId }) => db.user.update({ where: { id: userId }, data: { enabled: false } }),
  'the loss of a role': (db, { userId }) => db.userRole.deleteMany({ where: { userId } }),
  'a change to a role': (db, { role }) => db.role.update({ where: { name: role }, data: { authorities: [] } }),
  'an address that is no longer verified': (db, { userId }) => db.verifiedEmail.delete({ where: { userId } }),
  'a change to the client': (db, { clientId }) => db.client.update({ where: { id: clientId }, data: { settings: {} } }),
  "the client's deletion": (db, { clientId }) => db.client.delete({ where: { id: clientId } }),
  "the user's deletion": (db, { userId }) => db.user.delete({ where: { id: userId } }),
  'another use of the token': async (_db, { read, use }) => use(await read()),
};

async function open(t, config) {
  const database = await openDatabase(config, { info() {}, warn() {} });
  t.teardown(database.close);
  await database.migrate();
  return database;
}

async function rotates(t, database) {
  const { db } = database;
  await t.test('the read gives what Prisma gives', async (t) => {
    const { id, userId, clientId, read } = await addLogin(database);
    const { login, user, client, row } = await read();
    t.strictSame(login, await db.login.findUnique({ where: { id } }));
    t.strictSame(user, await findUser(db, userId));
    t.strictSame(client, await findClient(db, clientId));
    t.strictSame(row, await db.refreshToken.findFirst({ where: { loginId: id } }));
  });

  for (const [name, change] of Object.entries(CHANGES)) {
    await t.test(`nothing is written after ${name} has overtaken the read`, async (t) => {
      const login = await addLogin(database);
      const found = await login.read();
      await change(db, login);
      const before = await login.stored();
      t.equal(await login.use(found), undefined);
      t.strictSame(await login.stored(), before);
    });
  }

  await t.test('a write that comes late does nothing', async (t) => {
    const { read, use } = await addLogin(database);
    const found = await read();
    t.equal(await use({ ...found, readAt: new Date(Date.now() - 6000).toISOString() }), undefined);
    t.equal((await read()).row.usedAt, null);
  });

  for (const [title, meanwhile, reason] of [
    ['a replay ends its login', async () => {}, 'refresh_reuse'],
    ['but not one that has ended since the read', CHANGES['a logout'], 'logout'],
    [
      'nor one whose token is unused under the lock',
      (db, { id, token }) => db.refreshToken.create({ data: { hash: digest(token), loginId: id, expiresAt: later() } }),
      null,
    ],
  ]) {
    await t.test(title, async (t) => {
      const login = await addLogin(database);
      await db.refreshToken.deleteMany({ where: { loginId: login.id } });
      let change;
      async function direct(...statements) {
        const rows = await database.direct(...statements);
        change ??= Promise.resolve(meanwhile(db, login));
        await change;
        return rows;
      }
      const warnings = [];
      const log = { warn: (_fields, text) => warnings.push(text) };
      const parts = { db, direct, config: { auth: AUTH }, hooks: {}, log, publish: async () => {} };
      const parameters = { require: () => login.token, get() {} };
      const refreshing = refreshLogin(parts, { client: await findClient(db, login.clientId), parameters, source: {} });
      // This client may not refresh, which shows only for a token that is good.
      await t.rejects(refreshing, { message: reason ? /login has (been )?ended/ : /refresh_token/ });
      t.equal((await login.stored()).endReason, reason);
      t.equal(warnings.length, reason === 'refresh_reuse' ? 1 : 0);
    });
  }

  await t.test('tabs do not hold each other up within the grace, and a successor ends it', async (t) => {
    const { read, use, stored } = await addLogin(database);
    const successor = await use(await read());
    const again = await read();
    t.ok(await use(again));
    t.ok(await use(again));
    t.equal(await use(again, { refreshGrace: 0 }), undefined, 'the grace is judged at the write too');
    t.equal((await stored()).accessTokens.length, 3);
    t.ok(await use(await read(successor)));
    t.equal(await use(again), undefined);
    t.equal((await read()).standing, 'replayed');
  });
}

async function keepsTheLocks(t, url, config) {
  const database = await open(t, config);
  const LOCKS = {
    issuing: () => 'SELECT pg_advisory_xact_lock(1197569125, 2)',
    'the user': ({ userId }) => `SELECT FROM users WHERE id = '${userId}' FOR NO KEY UPDATE`,
    'the login': ({ id }) => `SELECT FROM logins WHERE id = '${id}' FOR NO KEY UPDATE`,
  };
  // These come first, so that a connection's very first write is one that fails.
  for (const [name, lock] of Object.entries(LOCKS)) {
    await t.test(`the write gives way to a lock on ${name}`, async (t) => {
      const login = await addLogin(database);
      const found = await login.read();
      const release = await holding(url, lock(login));
      await t.rejects(login.use(found), { code: '55P03' });
      await release();
      await sql(url, lock(login));
      t.ok(await login.use(found));
    });
  }
  await rotates(t, database);

  await t.test('the write sees what was committed while it waited', async (t) => {
    const login = await addLogin(database);
    // Leaves out the statement that makes it give way, so that no time limit is raced.
    const waiting = (_giveWay, ...rest) => database.direct(...rest);
    const found = await login.read();
    const record = {
      loginId: login.id,
      claims: { jti: randomUUID(), authorities: [], exp: 1 },
      refreshExpiry: later(),
    };
    let writing;
    await database.db.$transaction(async (tx) => {
      await tx.user.update({ where: { id: login.userId }, data: { enabled: false } });
      writing = rotate(waiting, found, record, AUTH);
      await untilBlocked(url, 1);
    });
    t.equal(await writing, undefined);
  });
  return database;
}

const PREPARED = { text: 'SELECT count(*)::int AS count FROM pg_prepared_statements', values: [] };

await t.test('embedded', async (t) => {
  const dataDir = join(tempDir(), 'data');
  await prepareData(dataDir);
  await rotates(t, await open(t, { dataDir }));
});

await t.test('PostgreSQL', { skip: postgresMissing }, async (t) => {
  const postgres = await postgresFor(t);

  await t.test('directly', async (t) => {
    const url = await postgres.createDatabase();
    const { direct } = await keepsTheLocks(t, url, { database: url });
    t.ok((await direct(PREPARED))[0].count > 0, 'statements are planned once');
  });

  await t.test('behind PgBouncer', { skip: pgbouncerMissing }, async (t) => {
    const [url, pooler] = [await postgres.createDatabase(), await startPgbouncer(t, postgres)];
    const { direct } = await keepsTheLocks(t, url, { database: pooler.through(url) });
    t.strictSame(await direct(PREPARED), [{ count: 0 }], "no statement is left for the pooler's other users");
  });
});
