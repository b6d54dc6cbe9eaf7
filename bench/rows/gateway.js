import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { freeAddress } from '../../test/support/gatehouse.js';
import { send } from '../../test/support/http.js';
import { tempDir } from '../../test/support/processes.js';
import { hasOauth2Proxy, releaseCommand, startHaproxy, startOauth2Proxy, startPlainStack } from '../peers/start.js';
import { BLOB_BYTES } from '../rig/nginx.js';
import { createSite, nginxOf, pathOf, usualSite } from '../rig/site.js';
import { liveRequests, questionAbout, signTokens, spreadRequests } from '../rig/traffic.js';
import { takeTurn } from '../rig/turn.js';
import { wrk } from '../rig/wrk.js';
import { figure, peakMemory, ratio } from './checks.js';
import { manyMore } from './rounds.js';

const ALONE = ['wrk', 'nginx'];
const WITH_PEERS = [...ALONE, 'haproxy'];
/** Unseen tokens for each second of a run. A faster gateway ends its run early, at the same rate. */
const FRESH_PER_SECOND = 9000;

const sending = (traffic) => (url, seconds) => wrk(url, seconds, traffic);
const liveLoad = (rig, site, shape) => ({ load: sending({ file: liveRequests(rig, site, shape) }) });

async function gatehouseTurn(rig, site, loads, options) {
  const starting = site.startGateway(await nginxOf(rig), { profile: rig.options.profile, ...options });
  return takeTurn(rig.options, starting, { check: site.checkRefusals, ...loads });
}

/** Prepares a row in which all gateways get the same requests. */
const besidePeers =
  (loadsFor, { oauth2Proxy } = {}) =>
  async (rig) => {
    const [site, upstream] = [await usualSite(rig), await nginxOf(rig)];
    const loads = loadsFor(rig, site);
    const withoutBlacklist = (url) => site.checkRefusals(url, { blacklist: false });
    return {
      gatehouse: () => gatehouseTurn(rig, site, loads),
      release: async () => gatehouseTurn(rig, site, loads, { bin: await releaseCommand(), profile: false }),
      plain: () => takeTurn(rig.options, startPlainStack(site, upstream), { check: site.checkRefusals, ...loads }),
      haproxy: () => takeTurn(rig.options, startHaproxy(site, upstream), { check: withoutBlacklist, ...loads }),
      ...(oauth2Proxy && {
        'oauth2-proxy': () =>
          takeTurn(rig.options, startOauth2Proxy(site, upstream), { check: withoutBlacklist, ...loads }),
      }),
    };
  };

const againstPeers = (release, plain) => [
  ratio('gatehouse', 'release', release),
  ratio('gatehouse', 'plain', plain),
  ratio('gatehouse', 'haproxy', { toward: 1 }),
];

export const small = {
  name: 'small',
  title: 'Small GET: 1,000 live tokens, 200 rules, 100,000 blacklist entries',
  tools: WITH_PEERS,
  release: true,
  baseline: 'release',
  rounds: manyMore,
  prepare: besidePeers(liveLoad, { oauth2Proxy: hasOauth2Proxy }),
  checks: [
    ...againstPeers({ atLeast: 1.25 }, { atLeast: 2.2, toward: 4 }),
    ratio('gatehouse', 'oauth2-proxy'),
    ratio('gatehouse', 'plain', { atMost: 1 }, 'p99'),
    ratio('gatehouse', 'release', { atMost: 1 }, 'rss'),
    ratio('gatehouse', 'release', { atMost: 1 }, 'peak'),
    peakMemory('gatehouse', { atMost: 200, toward: 100 }),
  ],
};

export const fresh = {
  name: 'fresh',
  title: 'Every token seen for the first time',
  tools: WITH_PEERS,
  release: true,
  baseline: 'release',
  // Every turn has a new process, so two pools serve them all: one for the warm-up and one for the measurement.
  prepare: besidePeers((rig, site) => {
    const [warm, load] = [rig.options.warmup, rig.options.seconds].map((seconds) => {
      const count = rig.scaled(FRESH_PER_SECOND * seconds, 500);
      return sending({ file: spreadRequests(site, signTokens(site, count), count), mode: 'once' });
    });
    return { warm, load };
  }),
  checks: [
    ...againstPeers({ atLeast: 1.25, toward: 2 }, { atLeast: 1, toward: 1.5 }),
    ratio('gatehouse', 'plain', { atMost: 1 }, 'p99'),
  ],
};

export const post = {
  name: 'post',
  title: '1 KB POST',
  tools: WITH_PEERS,
  release: true,
  baseline: 'release',
  prepare: besidePeers((rig, site) => {
    const body = JSON.stringify({ note: 'x'.repeat(1024 - '{"note":""}'.length) });
    return liveLoad(rig, site, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body });
  }),
  checks: againstPeers({ atLeast: 1.25 }, { atLeast: 1.5 }),
};

export const download = {
  name: 'download',
  title: '1 MB download',
  tools: WITH_PEERS,
  release: true,
  baseline: 'release',
  prepare: besidePeers((rig, site) => {
    const traffic = { file: liveRequests(rig, site, { item: 'blob' }), leastBytes: BLOB_BYTES };
    // Copying each body into Lua would make wrk the limit, so only the warm-up can say what a refusal was.
    return { warm: sending(traffic), load: sending({ ...traffic, mode: 'bulk' }) };
  }),
  checks: againstPeers({ atLeast: 1.1 }, { atLeast: 1 }),
};

export const logging = {
  name: 'logging',
  title: 'The small GET with the access log written to a file',
  tools: ALONE,
  rounds: manyMore,
  async prepare(rig) {
    const site = await usualSite(rig);
    const loads = liveLoad(rig, site);
    const logTo = join(tempDir(), 'access.log');
    return {
      gatehouse: () => gatehouseTurn(rig, site, loads),
      async logging() {
        const result = await gatehouseTurn(rig, site, loads, { level: 'info', logTo });
        const log = readFileSync(logTo);
        rmSync(logTo);
        let lines = 0;
        for (let at = log.indexOf('\n'); at !== -1; at = log.indexOf('\n', at + 1)) lines++;
        if (lines < result.requests) throw new Error(`The log has ${lines} lines for ${result.requests} requests.`);
        return { ...result, bytesPerLine: log.length / lines };
      },
    };
  },
  checks: [
    ratio('logging', 'gatehouse', { atLeast: 0.9, toward: 0.95 }),
    figure('size of a line', ' bytes', 'logging', 'bytesPerLine'),
  ],
};

export const decide = {
  name: 'decide',
  title: 'Questions at /decide about the small GET',
  tools: ALONE,
  async prepare(rig) {
    const [site, upstream] = [await usualSite(rig), await nginxOf(rig)];
    const [loads, questions] = [liveLoad(rig, site), liveLoad(rig, site, { asQuestion: true })];
    const ask = (url, token) => send(`${url}/decide`, { token, headers: questionAbout(pathOf(0)) });
    return {
      gatehouse: () => gatehouseTurn(rig, site, loads),
      async decide() {
        const decisionListen = await freeAddress();
        const starting = site
          .startGateway(upstream, { profile: rig.options.profile, settings: { decisionListen } })
          .then((server) => ({ ...server, url: `http://${decisionListen}` }));
        return takeTurn(rig.options, starting, { check: (url) => site.checkRefusals(url, { ask }), ...questions });
      },
    };
  },
  checks: [ratio('decide', 'gatehouse', { atLeast: 1.5 })],
};

export const large = {
  name: 'large',
  title: 'The small GET with 10,000 rules and 1,000,000 blacklist entries',
  tools: ALONE,
  async prepare(rig) {
    const sites = { gatehouse: await usualSite(rig), large: await createSite(rig, rig.row, 10_000, 1_000_000) };
    const turns = Object.entries(sites).map(([name, site]) => {
      const loads = liveLoad(rig, site);
      return [name, () => gatehouseTurn(rig, site, loads)];
    });
    return Object.fromEntries(turns);
  },
  checks: [
    ratio('large', 'gatehouse', { atLeast: 0.9, toward: 1 }),
    peakMemory('large', { atMost: 400 }),
    figure('from start to ready', ' s', 'large', 'ready', { atMost: 10 }),
  ],
};
