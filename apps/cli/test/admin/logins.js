import { ALICE, WEB } from '../../../../test/support/gatehouse.js';
import { send } from '../../../../test/support/http.js';

export async function logins(t, { text, json, login, token, isLive, authUrl }) {
  const attempt = (password) => token({ grant_type: 'password', ...ALICE, password }, WEB);

  await t.test('ends one login, and then all', async (t) => {
    const [older, newer] = [await login(), await login()];
    const { items } = await json('logins list --username alice --client-id web');
    t.equal(items.length, 2);
    t.equal(await text(`logins end ${items[0].id}`), 'Ended 1 login.\n');
    t.strictSame([await isLive(older), await isLive(newer)], [true, false]);
    t.strictSame(await json('users end-logins alice'), { ended: 1 });
    t.notOk(await isLive(older));
    t.equal(await text('logins list --username='), 'There are none.\n');
  });

  for (const unlock of ['users unlock alice', 'logins unlock 127.0.0.1']) {
    await t.test(`${unlock} lifts a lock for guessing`, async (t) => {
      for (let guess = 0; guess < 5; guess++) await attempt('wrong');
      t.match(await text('logins locks'), /^alice +127\.0\.0\.1 +\d{4}-/m);
      await text(unlock);
      t.equal((await attempt(ALICE.password)).status, 200);
    });
  }

  await t.test('filters the audit log', async (t) => {
    const { items } = await json('audit list --type login.failed --subject alice --all --limit 4');
    t.equal(items.length, 10);
    t.match(await text('audit list --type address --actor ops'), /^AT .*\n\S+ +address\.unlocked +ops +127\S+ .*\n$/);
    t.equal(await text('audit list --since 2999-01-01'), 'There are none.\n');
  });

  await t.test('stored text cannot drive the terminal', async (t) => {
    const unsafe = /(?!\n)[\p{Cc}\p{Cf}]/u;
    const userAgent = 'a\u009b2Jb';
    const form = { grant_type: 'password', ...ALICE };
    await send(`${authUrl}/oauth/token`, { basic: WEB, form, headers: { 'user-agent': userAgent } });
    const listed = await text('logins list');
    t.match(listed, '\\u{9b}2Jb');

    const claims = { note: '\u001b[2J\n\u009b\u202e\u{e0041}' };
    const changed = await text(['users', 'update', 'alice', '--claims', JSON.stringify(claims)]);
    const forScripts = await text('users show alice --json');
    for (const output of [listed, changed, forScripts]) t.notMatch(output, unsafe);
    t.strictSame(JSON.parse(forScripts).claims, claims, 'and JSON still holds the same value');
  });
}
