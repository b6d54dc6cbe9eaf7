import { readProfile } from '../report/profile.js';
import { using } from './servers.js';
import { withUsage } from './usage.js';

const microseconds = () => Number(process.hrtime.bigint() / 1000n);

/** One server's turn in a round: a new process is checked, warmed up, measured and stopped. */
export async function takeTurn({ warmup, seconds }, starting, { check, load, warm = load }) {
  const measured = {};
  const result = await using(starting, async (server) => {
    await check?.(server.url);
    await warm(server.url, warmup);
    measured.from = microseconds();
    const figures = await withUsage(server.pid, () => load(server.url, seconds));
    measured.to = microseconds();
    return { ...figures, ready: server.ready };
  });
  const { profileDir } = await starting;
  return profileDir ? { ...result, profile: readProfile(profileDir, measured) } : result;
}
