import t from 'tap';
import { createTokenCache } from '../dist/index.js';

const signature = (n) => String(n).padStart(40, 's');

t.test('a token is compared whole', async (t) => {
  const cache = createTokenCache();
  cache.set(`header.alice.${signature(1)}`, 'alice');
  t.equal(cache.get(`header.alice.${signature(1)}`), 'alice');
  t.equal(cache.get(`header.admin.${signature(1)}`), undefined, 'the same signature on other claims is a miss');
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
