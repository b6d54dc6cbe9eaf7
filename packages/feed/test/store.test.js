import t from 'tap';
import { PAGE_SIZE } from '../dist/store.js';
import { begin, entry, fill, idsIn, withEachStore } from './support/feed.js';

await withEachStore(t, async (t, emptyStore) => {
  await t.test('an empty store is a primary with no feed, and takes no writes', async (t) => {
    const store = await emptyStore(t);
    t.strictSame([await store.append('a', [entry('x')]), await store.complete('a')], [false, false]);
    const { server, ...page } = await store.read();
    t.strictSame(page, { primary: true, header: undefined, messages: [], reachedEnd: true });
    t.equal((await store.read()).server, server, 'its name is stable');
  });

  await t.test('the header and the messages come back as written, in order', async (t) => {
    const store = await emptyStore(t);
    const header = await begin(store, 'a');
    const first = [entry('é "quoted"'), entry('key', { kind: 'kid', exp: null })];
    const second = [entry('login', { kind: 'sid' })];
    const written = [await store.append('a', first), await store.complete('a'), await store.append('a', second)];
    t.strictSame(written, [true, true, true]);
    const page = await store.read();
    t.strictSame(page.header, header);
    t.strictSame(
      page.messages.flatMap(({ entries, complete }) => (complete ? ['complete'] : entries)),
      [...first, 'complete', ...second],
    );
  });

  await t.test('a read goes on after its position, also when that message has been removed', async (t) => {
    const store = await emptyStore(t);
    await fill(store, 'a', [entry('1'), entry('2'), entry('3')]);
    const { id } = (await store.read()).messages.find(({ entries }) => entries[0]?.id === '2');
    t.strictSame(await idsIn(store, id), ['3']);
    t.equal(await store.remove('a', [id]), true);
    t.strictSame(await idsIn(store, id), ['3']);
    t.strictSame(await idsIn(store), ['1', '3']);
    t.equal((await store.read(id)).header.epoch, 'a', 'every page has the header');
  });

  await t.test('a long feed comes in pages, with nothing lost or repeated', async (t) => {
    const store = await emptyStore(t);
    const ids = Array.from({ length: PAGE_SIZE * 2 }, (_, n) => String(n));
    await fill(
      store,
      'a',
      ids.map((id) => entry(id)),
    );
    const { reachedEnd, messages } = await store.read();
    t.strictSame([reachedEnd, messages.length], [false, PAGE_SIZE]);
    t.strictSame(await idsIn(store), ids);
  });

  await t.test('a new epoch starts empty, and refuses every write meant for the old one', async (t) => {
    const store = await emptyStore(t);
    await fill(store, 'old', [entry('before')]);
    await begin(store, 'new');
    await store.append('new', [entry('after')]);
    const page = await store.read();
    const ids = page.messages.map(({ id }) => id);
    t.equal(await store.append('old', [entry('late')]), false);
    t.equal(await store.complete('old'), false);
    t.equal(await store.remove('old', ids), false);
    t.strictSame(await store.read(), page);
    t.strictSame(await idsIn(store), ['after']);
  });
});
