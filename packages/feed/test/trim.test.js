import t from 'tap';
import { createTrimmer } from '../dist/index.js';
import { PAGE_SIZE } from '../dist/store.js';
import { entry, fill, idsIn, spent, startReader, withEachStore } from './support/feed.js';

await withEachStore(t, async (t, emptyStore) => {
  await t.test('only messages whose every entry is spent go, and the feed stays trusted', async (t) => {
    const store = await emptyStore(t);
    const expired = entry('within tolerance', { exp: Math.floor(Date.now() / 1000) - 1 });
    await fill(store, 'a', [spent('1'), entry('live'), spent('2'), entry('key', { kind: 'kid', exp: null }), expired]);
    await store.append('a', [spent('beside'), entry('mixed')]);
    await createTrimmer(store)();
    const { reader, ids } = startReader(t, store);
    t.equal((await reader.poll()).ok, true);
    t.strictSame(ids, ['live', 'key', 'within tolerance', 'beside', 'mixed']);
  });

  await t.test('a long feed is gone through over several calls, and loses nothing for its length', async (t) => {
    const store = await emptyStore(t);
    const live = Array.from({ length: PAGE_SIZE * 11 }, (_, n) => entry(String(n)));
    await fill(store, 'a', [...live, spent('last')]);
    const trim = createTrimmer(store);
    await trim();
    t.equal((await idsIn(store)).length, live.length + 1);
    await trim();
    const left = await idsIn(store);
    t.strictSame([left.length, left.includes('last')], [live.length, false]);
  });

  await t.test('a missing feed is left missing', async (t) => {
    const store = await emptyStore(t);
    await createTrimmer(store)();
    t.equal((await store.read()).header, undefined);
  });
});
