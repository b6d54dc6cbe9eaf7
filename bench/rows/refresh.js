import { randomInt } from 'node:crypto';
import { digest, newRefreshToken } from '../../apps/auth-server/dist/records/logins/refresh-tokens.js';
import { WEB } from '../../test/support/gatehouse.js';
import { releaseCommand } from '../peers/start.js';
import { issuerTurn, tokenRequest } from '../rig/grants.js';
import { installForIssuer } from '../rig/installation.js';
import { seededFamily, seededId, seedUsers, withDatabase } from '../rig/seed.js';
import { requestFile, wrk } from '../rig/wrk.js';
import { ratio } from './checks.js';

/** More than an issuer refreshes, so that in the large database no login comes up twice in a run. */
const LOGINS_PER_SECOND = 2000;

export const refresh = {
  name: 'refresh',
  title: 'Refreshes with 100,000 users and 1,000,000 logins stored (few: 1,000 of each)',
  tools: ['wrk'],
  release: true,
  baseline: 'release',
  async prepare(rig) {
    const size = [rig.scaled(100_000, 1000), rig.scaled(1_000_000, 1000)];
    const withRelease = rig.options.peers.includes('release');
    return {
      gatehouse: await prepareTurn(rig, ...size),
      release: withRelease && (await prepareTurn(rig, ...size, await releaseCommand())),
      few: await prepareTurn(rig, 1000, 1000),
    };
  },
  checks: [ratio('gatehouse', 'release', { atLeast: 3, toward: 5 }), ratio('gatehouse', 'few', { atLeast: 0.8 })],
};

async function prepareTurn(rig, users, logins, bin) {
  const config = await installForIssuer(rig, bin);
  await seedUsers(config.database, users, logins);
  const { warmup, seconds } = rig.options;
  const count = Math.min(logins, LOGINS_PER_SECOND * Math.ceil(warmup + seconds));

  return async () => {
    const tokens = await handOutTokens(config.database, logins, count);
    // load.lua puts each new token in the place of the old one, which must therefore come last.
    const requests = tokens.map((token) => tokenRequest(WEB, { grant_type: 'refresh_token', refresh_token: token }));
    const split = Math.floor(count / 3);
    const [warm, load] = [requests.slice(0, split), requests.slice(split)].map((part) => {
      const traffic = { file: requestFile(part), mode: 'refresh', connections: 32 };
      return (url, duration) => wrk(url, duration, traffic);
    });
    return issuerTurn(rig.options, config, { warm, load }, bin);
  };
}

/** Leaves random logins as a refresh would, with a used token and its successor, and returns the successors. */
async function handOutTokens(database, logins, count) {
  const numbers = new Set();
  while (numbers.size < count) numbers.add(randomInt(logins));
  const ids = [...numbers].map((number) => seededId('login', number));
  const tokens = [...numbers].map((number) => newRefreshToken(seededFamily(number)));
  const hashes = tokens.map(digest);
  await withDatabase(database, async (client) => {
    await client.query('DELETE FROM refresh_tokens WHERE login_id = ANY($1::uuid[])', [ids]);
    await client.query(
      `INSERT INTO refresh_tokens (login_id, hash, parent_hash, used_at, expires_at)
       SELECT id, pair.*, now() + interval '7 days'
       FROM unnest($1::uuid[], $2::text[], $3::text[]) AS given (id, own, parent),
            LATERAL (VALUES (parent, NULL, now()), (own, parent, NULL)) AS pair`,
      [ids, hashes, hashes.map(digest)],
    );
  });
  return tokens;
}
