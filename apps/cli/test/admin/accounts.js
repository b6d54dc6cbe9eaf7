import { failsPlainly } from '../support.js';

export async function accounts(t, { cli, text, json, admin, login, isLive }) {
  const bob = { username: 'bob', password: 'pass wörd 1' };

  await t.test('creates a role, and a user whose password is piped in', async (t) => {
    const role = await json('roles create CLERK --authorities a,b --authorities c');
    t.strictSame(role, { name: 'CLERK', authorities: ['a', 'b', 'c'] });
    const flags = '--roles CLERK,USER --email bob@example.com --phone 5550100 --claims {"level":3}';
    const shown = await text(`users create bob ${flags}`, { input: `${bob.password}\r\n` });
    for (const line of [/^roles +CLERK,USER$/m, /^claims +\{"level":3\}$/m, /^phone +5550100$/m]) t.match(shown, line);
    t.ok(await isLive(await login(bob)));
  });

  await t.test('takes a hash in place of the password', async (t) => {
    const input = await text('hash', { input: 'hashed-password' });
    await text(['users', 'create', 'a/b c?', '--password-hash-stdin'], { input });
    t.ok(await isLive(await login({ username: 'a/b c?', password: 'hashed-password' })));
    t.equal((await json(['users', 'show', 'A/B C?'])).username, 'a/b c?');
  });

  await t.test('changes only what is given, and an empty value clears', async (t) => {
    const user = await json('users update bob --email= --claims= --no-enabled --expires-at 2999-01-01');
    t.hasStrict(user, { email: null, enabled: false, phone: '5550100', expiresAt: '2999-01-01T00:00:00.000Z' });
    t.strictSame([user.roles, user.claims], [['CLERK', 'USER'], {}]);
    t.match(await text('users list --role CLERK'), /^USERNAME .* STATE\nbob .* disabled\n$/);
    t.hasStrict(await json('users update bob --enabled --expires-at='), { enabled: true, expiresAt: null });
    t.strictSame((await json('roles update CLERK --authorities=')).authorities, []);
  });

  await t.test('a new password ends the logins', async (t) => {
    const before = await login(bob);
    await text('users set-password bob', { input: 'second-password\n' });
    t.notOk(await isLive(before));
    t.ok(await isLive(await login({ ...bob, password: 'second-password' })));
  });

  await t.test('searches and pages', async (t) => {
    const names = ({ items }) => items.map(({ username }) => username);
    t.strictSame(names(await json('users list --search LIC')), ['alice']);
    t.match(await text('users list --limit 1'), /--cursor='a\/b c\?'\n$/, 'the cursor is quoted for a shell');
    t.strictSame(names(await json('users list --cursor alice')), ['bob']);
    t.strictSame(names(await json('users list --all --limit 1')).sort(), ['a/b c?', 'alice', 'bob']);
  });

  await t.test('deletes all or none', async (t) => {
    failsPlainly(t, await cli('users delete bob nobody'), /^nobody: There is no such user\. Nothing was changed/);
    t.equal((await admin('GET', '/users/bob')).status, 200);
    t.equal(await text(['users', 'delete', 'bob', 'a/b c?']), 'Deleted 2 users.\n');
    t.equal((await admin('GET', '/users/bob')).status, 404);
    t.strictSame(await json('roles delete CLERK'), { deleted: 1 });
  });
}
