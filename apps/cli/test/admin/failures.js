import { freeAddress, gatehouse } from '../../../../test/support/gatehouse.js';
import { failsPlainly, folderWith } from '../support.js';

export async function failures(t, { cli }) {
  for (const [line, pattern, options] of [
    ['users list', /^Cannot sign in as ops/, { env: { GATEHOUSE_CLIENT_SECRET: 'wrong' } }],
    ['roles list', /^Cannot reach the issuer/, { env: { GATEHOUSE_ADMIN_URL: `http://${await freeAddress()}` } }],
    ['users show nobody', /^There is no such user/],
    ['users end-logins ..', /cannot be used as a name/],
    ['users update alice', /^Give something to change/],
    ['users update alice --claims {a:1}', /^--claims is not valid JSON/],
    ['users create carol', /^password: .*must not be empty/],
    ['users create carol --password-stdin --password-hash-stdin', /only one secret/],
    ['users list --limit many', /^limit: /],
    ['logins unlock \u001b[2J', /^\\u\{1b\}\[2J is not an IP address/],
  ]) {
    await t.test(JSON.stringify(line), async (t) => failsPlainly(t, await cli(line, options), pattern));
  }

  await t.test('check warns when auth.login.client is not a bootstrap client', async (t) => {
    const file = (id) =>
      `issuer: http://a.example\nauth: { login: { client: web }, bootstrap: { clients: [{ id: ${id} }] } }`;
    const check = (id) => gatehouse(['check'], { cwd: folderWith(file(id)) });
    t.match(await check('other'), { code: 0, stdout: /^warning: auth\.login\.client is web/ });
    t.hasStrict(await check('web'), { code: 0, stdout: 'gatehouse.yaml is valid.\n' });
  });
}
