import { setImmediate as turn } from 'node:timers/promises';
import t from 'tap';
import { until } from '../../../test/support/wait.js';
import { createMemoryStore, shareRuns } from '../dist/index.js';
import { PAGE_SIZE } from '../dist/store.js';
import { begin, entry, fill, startReader, TERMS, withEachStore } from './support/feed.js';

await withEachStore(t, async (t, emptyStore) => {
  for (const [title, prepare, problem] of [
    ['a missing feed', async () => {}, /missing/],
    ['an incomplete feed', (store) => begin(store, 'a'), /incomplete/],
    ["another issuer's feed", (store) => fill(store, 'a', [], { issuer: 'other' }), /belongs to the issuer other/],
    ['a feed in another format', (store) => fill(store, 'a', [], { version: 99 }), /format 99/],
    ['a feed filled on another server', (store) => fill(store, 'a', [], { server: 'other' }), /failed over/],
  ]) {
    await t.test(`${title} is not trusted`, async (t) => {
      const store = await emptyStore(t);
      await prepare(store);
      const { reader } = startReader(t, store);
      t.match(await reader.poll(), { ok: false, problem });
      t.match(reader.problem(), problem);
      t.equal(reader.isCurrent(performance.now()), false);
    });
  }

  await t.test('a poll hands over every entry once, across pages', async (t) => {
    const store = await emptyStore(t);
    const entries = Array.from({ length: PAGE_SIZE + 5 }, (_, n) => entry(String(n)));
    await fill(store, 'a', entries);
    const { reader, ids } = startReader(t, store);
    t.hasStrict(await reader.poll(), { ok: true, header: TERMS });
    await store.append('a', [entry('later')]);
    await reader.poll();
    t.strictSame(ids, [...entries.map(({ id }) => id), 'later']);
  });

  await t.test('lone logouts are read in long pages, and packed ones are not', async (t) => {
    const store = await emptyStore(t);
    const lone = Array.from({ length: 12 * PAGE_SIZE }, (_, n) => entry(String(n)));
    const packed = Array.from({ length: 11 * PAGE_SIZE }, (_, n) =>
      lone.slice(0, 11).map(({ id }) => entry(`${n} ${id}`)),
    );
    await fill(store, 'a', lone);
    await Promise.all(packed.map((entries) => store.append('a', entries)));
    const lengths = [];
    async function read(...position) {
      const page = await store.read(...position);
      lengths.push(page.messages.length);
      return page;
    }
    const { reader, ids } = startReader(t, { ...store, read });
    t.equal((await reader.poll()).ok, true);
    t.strictSame(
      ids,
      [...lone, ...packed.flat()].map(({ id }) => id),
    );
    t.strictSame(
      lengths.slice(1, 6),
      [1, 10, 10, 1, 1].map((pages) => pages * PAGE_SIZE),
    );
  });

  await t.test('a new epoch is read from its start, and trusted only when complete', async (t) => {
    const store = await emptyStore(t);
    await fill(store, 'a', [entry('1')]);
    const { reader, ids, epochs } = startReader(t, store);
    await reader.poll();
    await begin(store, 'b');
    await store.append('b', [entry('2')]);
    t.equal((await reader.poll()).ok, false);
    await store.complete('b');
    t.equal((await reader.poll()).ok, true);
    t.strictSame({ ids, epochs }, { ids: ['1', '2'], epochs: ['a', 'b'] });
  });
});

/** A reader with a trusted feed, a window of a minute, and reads whose answers wait for `answer()`. */
async function heldReader(t) {
  // The reader's timer fires only at `tick()`, so it sends no reads of its own.
  const timers = t.capture(globalThis, 'setInterval', () => ({ unref() {} }));
  const store = createMemoryStore();
  await fill(store, 'a', [], { window: 60_000 });
  const held = [];
  let holding = false;
  async function read(after) {
    const page = await store.read(after);
    if (holding) await new Promise((resolve) => held.push(resolve));
    return page;
  }
  const started = startReader(t, { ...store, read });
  const [tick] = timers()[0].args;
  await started.reader.poll();
  holding = true;
  async function answer() {
    held.shift()();
    await turn();
  }
  return { ...started, store, held, answer, tick };
}

await t.test('a read covers the requests of one window from when it was sent, not answered', async (t) => {
  const { reader, answer } = await heldReader(t);
  const polling = reader.poll();
  await turn();
  const sentBy = performance.now();
  await answer();
  const { sentAt } = await polling;
  t.ok(sentAt <= sentBy);
  t.equal(reader.isCurrent(sentAt + 59_999), true);
  t.equal(reader.isCurrent(sentAt + 60_001), false);
});

await t.test('past half the window it reads ahead, once for all requests', async (t) => {
  const { reader, held } = await heldReader(t);
  reader.isCurrent(reader.confirmedAt() + 29_000);
  await turn();
  t.equal(held.length, 0);
  for (let request = 0; request < 50; request++) reader.isCurrent(reader.confirmedAt() + 31_000);
  await turn();
  t.equal(held.length, 1);
});

await t.test('waiting requests are not released by a read that was sent too early', async (t) => {
  const { reader, store, ids, held, answer } = await heldReader(t);
  void reader.poll();
  await turn();
  await store.append('a', [entry('logout')]);
  const arrivedAt = performance.now() + 60_000;
  const seen = [1, 2, 3].map(() => reader.whenCurrent(arrivedAt).then((current) => ({ current, ids: [...ids] })));
  await answer();
  t.equal(held.length, 1, 'they share the next read');
  await answer();
  t.strictSame(await Promise.all(seen), Array(3).fill({ current: true, ids: ['logout'] }));
});

await t.test('a request is refused when the store stays silent', async (t) => {
  const { reader, tick } = await heldReader(t);
  const waiting = reader.whenCurrent(performance.now() + 60_000);
  await until(reader.problem, 'the reader to lose patience');
  tick();
  t.equal(await waiting, false);
  t.match(reader.problem(), /slow to answer/);
});

await t.test('closing refuses the requests that wait', async (t) => {
  const { reader } = await heldReader(t);
  const waiting = reader.whenCurrent(performance.now() + 60_000);
  reader.close();
  t.equal(await Promise.race([waiting, turn('still waiting')]), false);
});

await t.test('callers during a shared run get the next one, even if the first fails', async (t) => {
  let runs = 0;
  const run = shareRuns(async () => {
    if (++runs === 1) throw new Error('first');
    return runs;
  });
  const results = await Promise.all([run().catch(({ message }) => message), run(), run()]);
  t.strictSame([...results, await run()], ['first', 2, 2, 3]);
});
