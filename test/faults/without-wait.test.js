import t from 'tap';
import { postgresMissing } from '../support/postgres.js';
import { redisMissing } from '../support/redis.js';
import { check } from './checker.js';
import { patiently } from './patience.js';
import { withScene } from './scene.js';
import { single } from './topologies.js';

t.test("without the writer's wait, the checker fails", { skip: postgresMissing || redisMissing }, async (t) => {
  const history = [];
  const found = () => check(history).violations.find(({ rule }) => rule === 'admitted after revocation');
  const options = { history, topology: single, withoutWait: true, seed: 1, workers: 4, logoutsPerRotation: 1000 };
  // On a starved machine the rest of a logout outlasts a short window, which would hide that the wait is gone.
  await withScene({ ...options, windowMs: 3000 }, () => patiently(found, 'a request to be admitted after its logout'));
  t.ok(found().msAfterRevocation > 0, 'a request sent after the answer was admitted');
});
