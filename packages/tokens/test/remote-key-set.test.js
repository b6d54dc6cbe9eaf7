import t from 'tap';
import { until } from '../../../test/support/wait.js';
import { createRemoteKeySet } from '../dist/index.js';
import { createKey } from './support.js';

const { jwk } = createKey('first');
const setOf = (...kids) => ({ keys: kids.map((kid) => ({ ...jwk, kid })) });

/** A key set that has loaded the key `first`. `source.answer` gives what the next fetch finds. */
async function start(t, maxAge) {
  const source = { answer: () => setOf('first'), fetches: [], problems: [], startedAt: performance.now() };
  const keys = createRemoteKeySet({
    async fetch() {
      source.fetches.push(performance.now());
      return { document: await source.answer(), maxAge };
    },
    onProblem: (problem) => source.problems.push(problem),
  });
  t.teardown(keys.close);
  await until(() => keys.has('first'), 'the first fetch');
  return { source, keys };
}

t.jobs = 8;

t.test('a known key causes no fetch', async (t) => {
  const { source, keys } = await start(t);
  t.equal((await keys.find('first')).type, 'public');
  t.equal(source.fetches.length, 1);
});

t.test('unknown keys share one fetch, and made-up ones do not keep out a new one', async (t) => {
  const { source, keys } = await start(t);
  source.answer = () => setOf('first', 'second');
  const madeUp = Array.from({ length: 200 }, (_, index) => keys.find(`made-up-${index}`));
  t.ok(await keys.find('second'));
  t.strictSame(new Set(await Promise.all(madeUp)), new Set([undefined]));
  t.equal(source.fetches.length, 2);
});

t.test('there is at most one fetch a second, even with max-age=0', async (t) => {
  const { source, keys } = await start(t, 0);
  while (source.fetches.length < 4) await keys.find('made-up');
  // Measured from before the first fetch, so that a late clock reading cannot shorten a gap.
  for (const [index, at] of source.fetches.entries()) t.ok(at - source.startedAt >= index * 1000, `fetch ${index}`);
});

t.test('a key published during a fetch is found by the next', async (t) => {
  const { source, keys } = await start(t);
  let finish;
  source.answer = () =>
    new Promise((resolve) => {
      finish = resolve;
    });
  const earlier = keys.find('made-up');
  await until(() => finish, 'the fetch to start');
  source.answer = () => setOf('first', 'second');
  const later = keys.find('second');
  finish(setOf('first'));
  t.equal(await earlier, undefined);
  t.ok(await later);
});

t.test('a withdrawn key is forgotten after max-age', async (t) => {
  const { source, keys } = await start(t, 1000);
  source.answer = () => setOf('second');
  await until(() => keys.has('second'), 'the next fetch');
  t.notOk(keys.has('first'));
});

for (const [title, answer, problem] of [
  ['a failed fetch', () => Promise.reject(new Error('refused')), 'refused'],
  ['an answer that is no key set', () => ({ error: 'maintenance' }), 'the answer is not a JWK set'],
  ['an empty key set', () => setOf(), 'the JWK set holds no RS256 key'],
]) {
  t.test(`the last good set outlasts ${title}`, async (t) => {
    const { source, keys } = await start(t);
    source.answer = answer;
    await t.rejects(keys.find('second'), { code: 'keys_unavailable' });
    await t.rejects(keys.find('second'), { code: 'keys_unavailable' });
    t.ok(await keys.find('first'));
    t.equal(keys.problem(), undefined, 'the gateway stays ready');

    source.answer = () => setOf('second');
    await until(() => keys.has('second'), 'a fetch that nobody asked for');
    t.strictSame(source.problems, [problem, undefined], 'the problem and its end are each told once');
  });
}
