import { hash } from 'node:crypto';
import t from 'tap';
import { watchForRepeats } from '../../dist/tokens/repeats.js';

const tokenOf = (n) => `header.claims.${hash('sha256', String(n), 'base64url')}`;
const countRepeats = (isRepeat, from, length) =>
  Array.from({ length }, (_, n) => tokenOf(from + n)).filter(isRepeat).length;

t.test('as many tokens as the cache holds are all known at their second use', async (t) => {
  const isRepeat = watchForRepeats();
  countRepeats(isRepeat, 0, 20_000);
  t.equal(countRepeats(isRepeat, 0, 20_000), 20_000);
});

t.test('few new tokens pass for repeats, however many have come before', async (t) => {
  const isRepeat = watchForRepeats();
  countRepeats(isRepeat, 0, 200_000);
  t.ok(countRepeats(isRepeat, 200_000, 10_000) < 1200);
});
