import { pathOf } from './site.js';
import { httpRequest, requestFile } from './wrk.js';

const LIVE_TOKENS = 1000;
/** Enough to reach every rule of the longest list. */
export const REQUESTS = 10_000;
/** A prime, so that neighbouring requests meet rules far apart and no rule is left out. */
const STRIDE = 7919;

/** The headers with which another proxy asks about a GET. */
export const questionAbout = (path) => ({
  'X-Forwarded-Method': 'GET',
  'X-Forwarded-Uri': path,
  'X-Forwarded-Host': 'api.example',
  'X-Forwarded-Proto': 'https',
  'X-Forwarded-For': '203.0.113.7',
});

/** A file of `count` requests, which take the callers' headers in turn and are spread over all of the site's rules. */
export function spreadCallers(site, callers, count, { method = 'GET', item, headers, body, asQuestion } = {}) {
  const requests = Array.from({ length: count }, (_, index) => {
    const all = { ...callers[index % callers.length], ...headers };
    const path = pathOf((index * STRIDE) % site.rules, item);
    return asQuestion
      ? httpRequest('GET', '/decide', { ...all, ...questionAbout(path) })
      : httpRequest(method, path, all, body);
  });
  return requestFile(requests);
}

export function spreadRequests(site, tokens, count, shape) {
  const callers = tokens.map((token) => ({ Authorization: `Bearer ${token}` }));
  return spreadCallers(site, callers, count, shape);
}

export const signTokens = (site, count) => Array.from({ length: count }, () => site.sign());

/** Requests by the same thousand callers, whatever the row. */
export function liveRequests(rig, site, shape) {
  const tokens = rig.shared('tokens', () => signTokens(site, LIVE_TOKENS));
  return spreadRequests(site, tokens, REQUESTS, shape);
}
