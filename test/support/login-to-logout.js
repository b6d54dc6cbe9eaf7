import { issuerClient } from './gatehouse.js';
import { send } from './http.js';

/** Logs in through the first of `gateways`, refreshes and logs out, and calls `/orders` on each along the way. */
export async function loginToLogout(t, gateways, user, client) {
  const issuer = issuerClient(`${gateways[0]}/auth`);
  const call = (token) => Promise.all(gateways.map((url) => send(`${url}/orders/1`, { token })));

  const first = await issuer.login(user, client);
  const { access_token: token } = (await issuer.refresh(first.refresh_token, client)).body;
  for (const { text } of await call(token)) t.match(text, `user":"${user.username}"`, 'the service sees the user');
  t.equal((await issuer.logout(token)).status, 200);
  for (const { body } of await call(token)) t.equal(body.code, 'token_revoked', 'the logout holds');
}
