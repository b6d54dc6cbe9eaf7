import { Redis } from 'ioredis';
import { encodeEntries } from '../../packages/feed/dist/entry.js';
import { FEED_KEY } from '../../packages/feed/dist/redis-topology.js';
import { send } from '../../test/support/http.js';
import { until } from '../../test/support/wait.js';
import { readProfile } from '../report/profile.js';
import { seededId } from '../rig/seed.js';
import { using } from '../rig/servers.js';
import { createSite, nginxOf, pathOf } from '../rig/site.js';
import { memoryOf } from '../rig/usage.js';
import { figure, ratio } from './checks.js';

/** A refill writes 100 entries to a message, and a logout has two. */
const LOGOUTS_IN_A_MESSAGE = { refilled: 50, separate: 1 };
const AT_ONCE = 5000;

export const start = {
  name: 'start',
  title: 'A gateway starts on 1,000,000 logouts, written one by one or by a refill',
  tools: ['nginx'],
  async prepare(rig) {
    const [upstream, count] = [await nginxOf(rig), rig.scaled(1_000_000, 100)];
    const turns = {};
    for (const [name, each] of Object.entries(LOGOUTS_IN_A_MESSAGE)) {
      const site = await createSite(rig, rig.row, 200, 100);
      await appendLogouts(site.redisUrl, count, each);
      // The issuer reads the feed too, on the core that Redis needs.
      const isIdle = async () => (await send(`http://${site.config.auth.listen}/readyz`)).status === 200;
      await until(isIdle, 'the issuer to read the feed', 120_000);
      turns[name] = async () => {
        const starting = site.startGateway(upstream, { profile: rig.options.profile });
        const result = await using(starting, async ({ url, pid, ready }) => {
          const { status } = await send(url + pathOf(0), { token: site.sign({ sid: seededId('sid', count - 1) }) });
          if (status !== 401) throw new Error(`A token of the last logout got ${status}.`);
          return { seconds: ready, ...memoryOf(pid) };
        });
        const { profileDir } = await starting;
        return profileDir ? { ...result, profile: readProfile(profileDir, { from: 0, to: Infinity }) } : result;
      };
    }
    return turns;
  },
  checks: [
    ratio('separate', 'refilled', { atMost: 1.5 }, 'seconds'),
    figure('from start to ready', ' s', 'separate', 'seconds', { toward: 3 }),
  ],
};

/** Writes to the feed as an issuer would. Real logouts would take hours. */
async function appendLogouts(url, count, each) {
  const redis = new Redis(url);
  const tomorrow = Math.floor(Date.now() / 1000) + 86_400;
  const entriesOf = (n) =>
    ['sid', 'jti'].map((kind) => ({ kind, id: seededId(kind, n), reason: 'logout', exp: tomorrow + (n % 900) }));
  for (let from = 0; from < count; from += AT_ONCE) {
    const pipeline = redis.pipeline();
    for (let n = from; n < Math.min(count, from + AT_ONCE); n += each) {
      const entries = Array.from({ length: Math.min(each, count - n) }, (_, at) => entriesOf(n + at)).flat();
      pipeline.xadd(FEED_KEY, '*', 'entries', encodeEntries(entries));
    }
    await pipeline.exec();
  }
  redis.disconnect();
}
