import bcrypt from 'bcryptjs';
import { decodeProtectedHeader } from 'jose';
import { ALICE, issuerClient, SERVICE, WEB } from '../../test/support/gatehouse.js';
import { runBare, startOidcProvider } from '../peers/start.js';
import { issuerTurn, tokenRequest } from '../rig/grants.js';
import { installForIssuer } from '../rig/installation.js';
import { seedUsers, withDatabase } from '../rig/seed.js';
import { takeTurn } from '../rig/turn.js';
import { httpRequest, requestFile, wrk } from '../rig/wrk.js';
import { figure, ratio } from './checks.js';
import { atMostThree, manyMore } from './rounds.js';

const USERS = 100;

/** Both issuers must do the same work: check the secret, and sign with RS256 at 2,048 bits. */
async function checkIssuer(url) {
  const issuer = issuerClient(url);
  const { access_token: token } = await issuer.clientToken();
  const bits = Buffer.from(token.split('.')[2], 'base64url').length * 8;
  if (decodeProtectedHeader(token).alg !== 'RS256' || bits !== 2048) throw new Error('The token is of another kind.');
  const { status } = await issuer.token({ grant_type: 'client_credentials' }, [SERVICE[0], 'wrong']);
  if (status !== 401) throw new Error(`A wrong secret got ${status}.`);
}

export const client = {
  name: 'client',
  title: 'client_credentials on PostgreSQL',
  tools: ['wrk'],
  baseline: 'oidc-provider',
  rounds: manyMore,
  async prepare(rig) {
    const config = await installForIssuer(rig);
    const file = requestFile([tokenRequest(SERVICE, { grant_type: 'client_credentials', scope: 'read' })]);
    const loads = { check: checkIssuer, load: (url, seconds) => wrk(url, seconds, { file, connections: 32 }) };
    // Fewer requests come in a second than at a gateway, so the compiler needs longer.
    const options = { ...rig.options, warmup: rig.options.warmup * 2 };
    return {
      gatehouse: () => issuerTurn(options, config, loads),
      'oidc-provider': () => takeTurn(options, startOidcProvider(), loads),
      bare: () => runBare('sign', rig.options),
    };
  },
  checks: [
    ratio('gatehouse', 'oidc-provider', { atLeast: 1.4 }),
    ratio('gatehouse', 'bare', { atLeast: 0.8, toward: 0.9 }),
  ],
};

export const password = {
  name: 'password',
  rounds: atMostThree,
  title: 'Password logins, with /getPublicKey asked meanwhile',
  tools: ['wrk'],
  baseline: 'bare',
  async prepare(rig) {
    const config = await installForIssuer(rig);
    await seedUsers(config.database, USERS);
    // At a dozen logins a second the compiler would need minutes, so the warm-up signs in with a cheap hash.
    await withDatabase(config.database, (client) =>
      client.query('UPDATE users SET password_hash = $1 WHERE username = $2', [
        bcrypt.hashSync(ALICE.password, 4),
        ALICE.username,
      ]),
    );
    const login = (username) => tokenRequest(WEB, { grant_type: 'password', ...ALICE, username });
    const users = Array.from({ length: USERS }, (_, n) => `user${n}`);
    // Ten a second is what 600 gateways ask for. The bare loop has no such load beside it.
    const keys = { file: requestFile([httpRequest('GET', '/getPublicKey')]), connections: 1, pause: 100 };
    const [warm, load] = [[ALICE.username], users].map((names) => {
      const logins = { file: requestFile(names.map(login)), connections: 8 };
      return async (url, seconds) => {
        const [result, meanwhile] = await Promise.all([wrk(url, seconds, logins), wrk(url, seconds, keys)]);
        return { ...result, keysP99: meanwhile.p99, keysRequests: meanwhile.requests };
      };
    });
    // A short run would count too few.
    const options = { ...rig.options, seconds: rig.options.seconds * 4 };
    return {
      gatehouse: () => issuerTurn({ ...options, warmup: options.warmup * 8 }, config, { warm, load }),
      bare: () => runBare('bcrypt', options),
    };
  },
  checks: [
    ratio('gatehouse', 'bare', { atLeast: 0.85 }),
    figure('p99 of /getPublicKey', ' ms', 'gatehouse', 'keysP99', { atMost: 50 }),
  ],
};
