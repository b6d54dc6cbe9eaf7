import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const TOP = 30;
const ROOT = new URL('../..', import.meta.url).href;

/** Self time by function on the main thread, between two times of the monotonic clock, which V8 also uses. */
export function readProfile(dir, { from, to }) {
  const file = readdirSync(dir).find((name) => /\.0\.\d+\.cpuprofile$/.test(name));
  if (!file) throw new Error('Gatehouse wrote no profile.');
  const { nodes, samples, timeDeltas, startTime } = JSON.parse(readFileSync(join(dir, file), 'utf8'));
  const names = new Map(nodes.map(({ id, callFrame }) => [id, nameOf(callFrame)]));
  const times = new Map();
  let time = startTime;
  for (const [index, id] of samples.entries()) {
    time += timeDeltas[index];
    if (time >= from && time <= to) add(times, names.get(id), timeDeltas[index]);
  }
  return times;
}

export function topFunctions(profiles) {
  const times = new Map();
  for (const [name, time] of profiles.flatMap((profile) => [...profile])) add(times, name, time);
  const total = [...times.values()].reduce((sum, time) => sum + time, 0);
  const top = [...times].sort((a, b) => b[1] - a[1]).slice(0, TOP);
  return top.map(([name, time]) => ({ name, percent: (100 * time) / total }));
}

function add(times, name, time) {
  times.set(name, (times.get(name) ?? 0) + time);
}

function nameOf({ functionName, url, lineNumber }) {
  const file = url.replace(ROOT, '').replace(/.*node_modules\//, '');
  return `${functionName || '(anonymous)'}${file && `  ${file}:${lineNumber + 1}`}`;
}
