import t from 'tap';
import { createTokenCache } from '../dist/index.js';

const signature = (n) => String(n).padStart(40, 's');

t.test('a token is compared whole', async (t) => {
  const cache = createTokenCache();
  cache.set(`header.alice.${signature(1)}`, 'alice');
  t.equal(cache.get(`header.alice.${signature(1)}`), 'alice');
  t.equal(cache.get(`header.admin.${signature(1)}`), undefined, 'the same signature on other claims is a miss');
});

t.test('two signatures that share a place never stand for each other', async (t) => {
  const cache = createTokenCache();
  // The place is found from the last twelve characters.
  const [first, second] = ['A', 'B'].map((start) => `header.claims.${start}${signature(1)}`);
  cache.set(first, 'first');
  cache.set(second, 'second');
  t.strictSame([cache.get(first), cache.get(second)], [undefined, 'second']);
});

for (const [title, count, size] of [
  ['number', 20_001, 10],
  ['size', 600, 30_000],
]) {
  t.test(`the cache is bounded by ${title}`, async (t) => {
    const cache = createTokenCache();
    const textOf = (n) => 'x'.repeat(size) + signature(n);
    for (let n = 0; n < count; n++) cache.set(textOf(n), n);
    t.strictSame([cache.get(textOf(0)), cache.get(textOf(count - 1))], [undefined, count - 1]);
  });
}
