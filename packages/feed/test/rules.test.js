import t from 'tap';
import { createFeedReader, createRuleReplica, createTrimmer } from '../dist/index.js';
import { begin, entry, fill, idsIn, TERMS, withEachStore } from './support/feed.js';

const version = (id) =>
  entry(String(id), { kind: 'rules', exp: null, rules: [{ id, path: '/a', methods: [], access: 'denyAll' }] });

/** Returns a function that reads on, and gives the ids of the rules in force. */
function follow(t, store) {
  const replica = createRuleReplica();
  const reader = createFeedReader(store, { issuer: TERMS.issuer, ...replica });
  t.teardown(reader.close);
  return () => reader.poll().then(() => replica.current().map(({ id }) => id));
}

await withEachStore(t, async (t, emptyStore) => {
  await t.test('the highest version holds, in whatever order the versions arrive', async (t) => {
    const store = await emptyStore(t);
    await fill(store, 'a', [version(9)]);
    const inForce = follow(t, store);
    t.strictSame(await inForce(), [9]);
    await store.append('a', [version(10), version(8)]);
    t.strictSame(await inForce(), [10]);
  });

  await t.test('a refill replaces the rules, but only once it is complete', async (t) => {
    const store = await emptyStore(t);
    await fill(store, 'a', [version(9)]);
    const inForce = follow(t, store);
    await inForce();
    await begin(store, 'b');
    await store.append('b', [version(3)]);
    t.strictSame(await inForce(), [9]);
    await store.complete('b');
    t.strictSame(await inForce(), [3], 'even with a lower version');
    await fill(store, 'c');
    t.strictSame(await inForce(), [], 'or with none');
  });

  await t.test('old versions are trimmed, and the newest never is', async (t) => {
    const store = await emptyStore(t);
    const trim = createTrimmer(store);
    await fill(store, 'a', [version(8), version(10), version(9)]);
    await store.append('a', [version(7), entry('live')]);
    await trim();
    t.strictSame(await idsIn(store), ['10', '7', 'live']);
    t.strictSame(await follow(t, store)(), [10]);
    await fill(store, 'b', [version(3)]);
    await trim();
    t.strictSame(await idsIn(store), ['3'], "an earlier epoch's version does not count");
  });
});
