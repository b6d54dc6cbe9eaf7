import t from 'tap';
import { createMemoryStore } from '../dist/index.js';
import { refill } from '../dist/refill.js';

const HANDOVER = 300;

t.test('a refill that fails on a new primary keeps its claim until the handover is over', async (t) => {
  let releasedAt;
  const ledger = {
    claim: async () => true,
    async vouch(_epoch, filling) {
      if (!filling) releasedAt = performance.now();
    },
  };
  const store = { ...createMemoryStore(), handover: HANDOVER, begin: () => Promise.reject(new Error('cut')) };
  const terms = { issuer: 'https://issuer.example', window: 10, tolerance: 0 };
  const previous = { epoch: 'first', server: 'deposed', window: 10 };

  const startedAt = performance.now();
  await t.rejects(refill({ store, ledger, terms, previous, server: 'promoted' }), /cut/);
  t.ok(releasedAt - startedAt >= HANDOVER);
});
