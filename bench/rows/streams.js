import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { startUpstream } from '../../test/support/upstream.js';
import { using } from '../rig/servers.js';
import { pathOf, usualSite } from '../rig/site.js';
import { memoryOf } from '../rig/usage.js';
import { figure, peakMemory } from './checks.js';

const MB = 2 ** 20;
const CHUNK = Buffer.alloc(MB / 16, 'x');
/** Far below what the sender and the gateway can do, so that without back-pressure the rest would pile up. */
const SLOW_MB_PER_SECOND = 100;
const TIMEOUT = 180_000;

const CASES = {
  upload: { upload: true, speed: Infinity },
  'slow upload': { upload: true, speed: SLOW_MB_PER_SECOND },
  download: { upload: false, speed: Infinity },
  'slow download': { upload: false, speed: SLOW_MB_PER_SECOND },
};

export const streams = {
  name: 'streams',
  title: '1 GB up and down, to a fast and to a slow reader',
  tools: [],
  rounds: () => 1,
  async prepare(rig) {
    const site = await usualSite(rig);
    const bytes = rig.scaled(1024, 4) * MB;
    async function turn(kind) {
      // The harness is both ends, so it can tell how far the writer is ahead of the reader.
      const upstream = await startUpstream(rig.row, () => {});
      const starting = site.startGateway(upstream.url, { route: { bodyLimit: bytes } });
      return using(starting, (gateway) => transfer(gateway, upstream.server, site.sign(), { ...kind, bytes }));
    }
    return Object.fromEntries(Object.entries(CASES).map(([name, kind]) => [name, () => turn(kind)]));
  },
  checks: Object.keys(CASES).flatMap((name) => [
    peakMemory(name, { atMost: 200 }),
    figure(`most bytes under way, ${name}`, ' MB', name, 'underWay'),
  ]),
};

async function transfer({ url, pid }, upstream, token, { upload, speed, bytes }) {
  const course = [memoryOf(pid).rss];
  const startedAt = performance.now();
  let [written, received, underWay] = [0, 0, 0];

  function* chunks() {
    for (; written < bytes; written += CHUNK.length) yield CHUNK;
  }
  async function read(stream) {
    for await (const chunk of stream) {
      received += chunk.length;
      underWay = Math.max(underWay, written - received);
      if (received >= (bytes * course.length) / 4) course.push(memoryOf(pid).rss);
      const early = startedAt + (received / MB / speed) * 1000 - performance.now();
      if (early > 1) await sleep(early);
    }
  }
  async function serve() {
    const [request, response] = await once(upstream, 'request');
    if (!upload) return pipeline(chunks, response.writeHead(200, { 'content-length': bytes }));
    await read(request);
    response.end();
  }
  async function call() {
    const headers = { authorization: `Bearer ${token}`, ...(upload && { 'content-length': bytes }) };
    const options = { method: upload ? 'PUT' : 'GET', headers, agent: false, signal: AbortSignal.timeout(TIMEOUT) };
    const request = httpRequest(url + pathOf(0), options);
    const [[response]] = await Promise.all([once(request, 'response'), pipeline(upload ? chunks : [], request)]);
    if (response.statusCode !== 200) throw new Error(`The answer was ${response.statusCode}.`);
    await read(response);
  }

  await Promise.all([serve(), call()]);
  if (received !== bytes) throw new Error(`${received} of ${bytes} bytes arrived.`);
  const throughput = bytes / MB / ((performance.now() - startedAt) / 1000);
  return { throughput, ...memoryOf(pid), course, underWay: underWay / MB };
}
