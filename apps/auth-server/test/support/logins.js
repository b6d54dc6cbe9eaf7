import { WEB } from './accounts.js';
import { outcome } from './system.js';

/** Asserts that no token of these answers works any more. */
export async function assertEnded(t, system, answers, client = WEB) {
  for (const { access_token, refresh_token } of answers) {
    t.equal(await system.atGateway(access_token), 'token_revoked', 'the gateway refuses the access token');
    t.equal(outcome(await system.refresh(refresh_token, client)), '400 invalid_grant', 'the refresh token is refused');
  }
}

/** Asserts that both tokens of each answer work. */
export async function assertAlive(t, system, answers, client = WEB) {
  for (const { access_token, refresh_token } of answers) {
    t.equal(await system.atGateway(access_token), 'admitted', 'the gateway admits the access token');
    t.equal(outcome(await system.refresh(refresh_token, client)), '200', 'the refresh token works');
  }
}
