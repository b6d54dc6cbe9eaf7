import t from 'tap';
import { createBlacklist, isSpent, RETENTION_SECONDS } from '../dist/index.js';
import { entry, spent } from './support/feed.js';

function listing(...entries) {
  const blacklist = createBlacklist();
  blacklist.add(entries);
  return blacklist;
}

await t.test('an id is found under its own kind, with its reason', async (t) => {
  const blacklist = listing(entry('a'), entry('b', { kind: 'sid', reason: 'reuse' }), entry('c', { kind: 'kid' }));
  const find = (id) => ['jti', 'sid', 'kid'].map((kind) => blacklist.find(kind, id));
  t.strictSame(find('a'), ['logout', undefined, undefined]);
  t.strictSame(find('b'), [undefined, 'reuse', undefined]);
  t.strictSame(find('c'), [undefined, undefined, 'logout']);
});

t.equal(listing(entry('a', { kind: 'cache' }), entry('b', { kind: 'new' })).size(), 0, 'other kinds are passed over');

const justExpired = Math.floor(Date.now() / 1000) - 1;
for (const [title, entries, kept] of [
  ['forgets an entry that no token can meet', [spent('a')], false],
  ['keeps a live entry', [entry('a')], true],
  ['keeps an expired entry while the clock tolerance may admit its token', [entry('a', { exp: justExpired })], true],
  ['keeps an entry that lasts for ever', [entry('a', { exp: null })], true],
  ['keeps an entry that was prolonged', [spent('a'), entry('a')], true],
  ['keeps an entry that a shorter one followed', [entry('a'), spent('a')], true],
  ['keeps an everlasting entry that a shorter one followed', [entry('a', { exp: null }), spent('a')], true],
]) {
  const blacklist = listing(...entries);
  blacklist.prune(10);
  t.equal(blacklist.find('jti', 'a') !== undefined, kept, `pruning ${title}`);
}

await t.test('pruning goes on where it stopped, past live entries', async (t) => {
  const blacklist = listing(entry('1'), entry('2'), spent('3'), spent('4'), spent('5'));
  const sizes = [1, 2, 3].map(() => {
    blacklist.prune(2);
    return blacklist.size();
  });
  t.strictSame(sizes, [5, 3, 2]);
});

await t.test('an entry is spent only after the retention', async (t) => {
  const end = (1000 + RETENTION_SECONDS) * 1000;
  t.strictSame([isSpent(1000, end), isSpent(1000, end + 1), isSpent(null, end + 1)], [false, true, false]);
});
