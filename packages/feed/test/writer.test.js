import t from 'tap';
import { createFeedWriter, createMemoryStore } from '../dist/index.js';
import { begin, entry, idsIn, startReader, TERMS, withEachStore } from './support/feed.js';
import { createLedger } from './support/ledger.js';

const UNAVAILABLE = { name: 'FeedUnavailableError' };

function startWriter(t, store, ledger = createLedger(), terms = TERMS) {
  const refills = [];
  const { reader } = startReader(t, store);
  const writer = createFeedWriter({ store, reader, ledger, terms, onRefill: (cause) => refills.push(cause) });
  return { ...writer, ledger, refills };
}

await withEachStore(t, async (t, emptyStore) => {
  await t.test('a sweep fills a missing feed, once, with what was published before', async (t) => {
    const store = await emptyStore(t);
    const { sweep, ledger, refills } = startWriter(t, store);
    ledger.rows.push({ entry: entry('earlier'), published: true });
    const header = await sweep();
    await sweep();
    t.hasStrict(header, { ...TERMS, epoch: ledger.state.epoch });
    t.strictSame(refills, ['the feed is missing']);
    t.strictSame(await idsIn(store), ['earlier']);
  });

  await t.test('a sweep appends all that is unpublished, once', async (t) => {
    const store = await emptyStore(t);
    const { sweep, ledger } = startWriter(t, store);
    await sweep();
    const ids = Array.from({ length: 250 }, (_, n) => String(n));
    ledger.commit(...ids.map((id) => entry(id)));
    await sweep();
    t.equal(ledger.pending(), 0);
    await sweep();
    t.strictSame(await idsIn(store), ids);
  });

  await t.test('once publish resolves, no reader is current without the entry', async (t) => {
    const store = await emptyStore(t);
    const { publish, ledger } = startWriter(t, store);
    await publish();
    const { reader, ids } = startReader(t, store);
    const missed = [];
    for (const id of ['1', '2', '3', '4', '5']) {
      await reader.poll();
      ledger.commit(entry(id));
      await publish();
      if (reader.isCurrent(performance.now()) && !ids.includes(id)) missed.push(id);
    }
    t.strictSame(missed, []);
    await reader.poll();
    t.equal(ids.length, 5);
  });

  await t.test('a feed of another epoch than the database has is replaced', async (t) => {
    const store = await emptyStore(t);
    const { sweep, ledger } = startWriter(t, store);
    const { epoch } = await sweep();
    ledger.rows.push({ entry: entry('published elsewhere'), published: true });
    ledger.state.epoch = 'elsewhere';
    t.notMatch((await sweep()).epoch, new RegExp(`${epoch}|elsewhere`));
    t.strictSame(await idsIn(store), ['published elsewhere']);
  });

  await t.test("another issuer's fill is left alone until that issuer falls silent", async (t) => {
    const store = await emptyStore(t);
    await begin(store, 'theirs');
    const { sweep, ledger, refills } = startWriter(t, store);
    Object.assign(ledger.state, { epoch: 'theirs', filling: true });
    await t.rejects(sweep(), UNAVAILABLE);
    t.equal((await store.read()).header.epoch, 'theirs');
    ledger.state.filling = false;
    await sweep();
    t.strictSame(refills, ['the feed is incomplete']);
  });

  await t.test('of two issuers that find no feed, one fills it', async (t) => {
    const store = await emptyStore(t);
    const one = startWriter(t, store);
    const two = startWriter(t, store, one.ledger);
    await Promise.all([one.publish(), two.publish()]);
    t.equal(one.refills.length + two.refills.length, 1);
  });

  await t.test('an issuer imposes its terms once, and outwaits the longer window before it', async (t) => {
    const store = await emptyStore(t);
    const old = startWriter(t, store, createLedger(), { ...TERMS, window: 200 });
    await old.sweep();
    const { sentAt } = await startReader(t, store).reader.poll();
    await startWriter(t, store, old.ledger).publish();
    t.ok(performance.now() > sentAt + 200, 'no read under the old window counts any more');
    t.equal((await old.sweep()).window, TERMS.window, 'the first issuer does not take it back');
  });
});

await t.test('a write during which the epoch moved on stays unpublished, and is made again', async (t) => {
  const store = createMemoryStore();
  const { sweep, ledger } = startWriter(t, store);
  await sweep();
  const { append } = store;
  store.append = (...args) => {
    store.append = append;
    ledger.state.epoch = 'moved on';
    return append(...args);
  };
  ledger.commit(entry('a'));
  await t.rejects(sweep(), UNAVAILABLE);
  t.equal(ledger.pending(), 1);
  await sweep();
  t.equal(ledger.pending(), 0);
});

await t.test('publish fails while the store is down, and a later sweep makes up for it', async (t) => {
  const store = createMemoryStore();
  const { publish, sweep, ledger } = startWriter(t, store);
  await sweep();
  const { read } = store;
  store.read = () => Promise.reject(new Error('down'));
  ledger.commit(entry('a'));
  await t.rejects(publish(), UNAVAILABLE);
  t.equal(ledger.pending(), 1);
  store.read = read;
  await sweep();
  t.strictSame([ledger.pending(), await idsIn(store)], [0, ['a']]);
});

await t.test('an issuer left on a deposed primary looks for the new one instead of refilling', async (t) => {
  const store = createMemoryStore();
  const reconnects = t.capture(store, 'reconnect');
  const { sweep, ledger } = startWriter(t, store);
  await sweep();
  Object.assign(ledger.state, { epoch: 'theirs', server: 'promoted', vouchedFor: true });
  await t.rejects(sweep(), /moved on to another Redis/);
  t.strictSame([ledger.state.epoch, reconnects().length], ['theirs', 1]);
});
