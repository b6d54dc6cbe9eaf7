import { hash } from 'node:crypto';
import fc from 'fast-check';
import t from 'tap';
import { createBlacklist } from '../dist/index.js';
import { readUuid, UuidMap } from '../dist/uuid-map.js';

const dashed = (digits) => digits.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
const scattered = (n) => dashed(hash('md5', String(n)));
/** These differ in one word only, and in a different one from id to id. */
const alike = (n) => dashed((n.toString(16) + '0'.repeat(8 * (n % 4))).padStart(32, '0'));

t.test('only one spelling of a UUID is read', async (t) => {
  const id = '0123abcd-4567-89ef-ffff-ffff00000001';
  t.strictSame([...readUuid(id)], [0x0123abcd, 0x456789ef, -1, 1]);
  const others = [id.toUpperCase(), `${id}0`, id.slice(1), id.replace('-', '0'), id.replace('0', '-')];
  for (const text of [...others, id.replace('a', 'g'), id.replace('a', '\u0161')])
    t.equal(readUuid(text), undefined, text);
});

t.test('the table agrees with a Map through growing, sweeping and shrinking', async (t) => {
  const step = fc.record({ from: fc.nat(600), count: fc.nat(300), mark: fc.nat(3), sweeps: fc.boolean() });
  const property = fc.property(fc.constantFrom(scattered, alike), fc.array(step, { maxLength: 12 }), (idOf, steps) => {
    const [table, model] = [new UuidMap(), new Map()];
    for (const { from, count, mark, sweeps } of steps) {
      if (sweeps) {
        // Once to the end from wherever it stood, and once through the whole.
        for (const most of [count, Infinity, Infinity]) table.sweep(most, (value) => value.mark <= mark);
        for (const [n, value] of model) if (value.mark <= mark) model.delete(n);
      } else {
        for (let n = from; n < from + count; n++) {
          model.set(n, { mark: (n + mark) % 4 });
          table.set(readUuid(idOf(n)), model.get(n));
        }
      }
      if (table.size !== model.size) return false;
      for (let n = 0; n <= 900; n++) if (table.get(readUuid(idOf(n))) !== model.get(n)) return false;
    }
    return true;
  });
  t.doesNotThrow(() => fc.assert(property, { seed: 20, numRuns: 60 }));
});

t.test('a blacklist keeps UUIDs apart by kind and spelling, and forgets only the spent', async (t) => {
  const blacklist = createBlacklist();
  const now = Math.floor(Date.now() / 1000);
  const ids = Array.from({ length: 20_000 }, (_, n) => scattered(n));
  blacklist.add(ids.map((id, n) => ({ kind: 'jti', id, reason: 'logout', exp: n % 2 ? now + 60 : now - 3600 })));
  blacklist.add([{ kind: 'jti', id: ids[0], reason: 'again', exp: null }]);
  t.strictSame([blacklist.find('sid', ids[1]), blacklist.find('jti', ids[1].toUpperCase())], [undefined, undefined]);
  for (let round = 0; round < 10; round++) blacklist.prune(5000);
  t.equal(blacklist.size(), 10_001);
  t.equal(blacklist.find('jti', ids[0]), 'again');
  t.ok(ids.slice(1).every((id, n) => blacklist.find('jti', id) === (n % 2 ? undefined : 'logout')));
});
