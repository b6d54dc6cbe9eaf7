import { percentile } from '../report/summary.js';
import { using } from '../rig/servers.js';
import { nginxOf, usualSite } from '../rig/site.js';
import { liveRequests } from '../rig/traffic.js';
import { memoryOf, withUsage } from '../rig/usage.js';
import { wrk } from '../rig/wrk.js';
import { figure, peakMemory } from './checks.js';

const SAMPLES = 600;
const PARTS = 10;

export const soak = {
  name: 'soak',
  title: 'Ten minutes of the small GET',
  tools: ['wrk', 'nginx'],
  rounds: () => 1,
  async prepare(rig) {
    const [site, upstream] = [await usualSite(rig), await nginxOf(rig)];
    const [file, seconds] = [liveRequests(rig, site), rig.scaled(600, 2)];
    async function measure({ url, pid }) {
      const samples = [];
      let timer;
      const sampling = new Promise((_, reject) => {
        const sample = async () => samples.push(memoryOf(pid).rss);
        timer = setInterval(() => sample().catch(reject), (seconds * 1000) / SAMPLES);
      });
      const load = withUsage(pid, () => wrk(url, seconds, { file }));
      const result = await Promise.race([load, sampling]).finally(() => clearInterval(timer));
      // Medians smooth out the saw-tooth of garbage collection. In the first minute the heap is finding its size.
      const size = samples.length / PARTS;
      const course = Array.from({ length: PARTS }, (_, at) =>
        percentile(samples.slice(at * size, (at + 1) * size), 50),
      );
      return { ...result, course, growth: course.at(-1) / course[1], samples };
    }
    return { gatehouse: () => using(site.startGateway(upstream), measure) };
  },
  checks: [
    figure('RSS, last minute / second minute', '×', 'gatehouse', 'growth', { atMost: 1.05 }),
    peakMemory('gatehouse', { atMost: 200, toward: 100 }),
  ],
};
