import { setTimeout as timersHaveRun } from 'node:timers/promises';
import t from 'tap';
import { until } from '../../../../test/support/wait.js';
import { startWatch } from '../../dist/traffic/watch.js';

const watch = startWatch({});
t.teardown(watch.stop);
const refusal = () => watch.overload({ table: { settings: { maxRequests: 10 } } })?.code;

async function holdUpTheEventLoop() {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
  await timersHaveRun(1);
}

await holdUpTheEventLoop();
t.equal(refusal(), undefined, 'one pause sheds nothing');
await holdUpTheEventLoop();
t.equal(refusal(), 'overloaded', 'two in a row do');
await t.resolves(
  until(() => refusal() === undefined, 'the shedding to end'),
  'until the loop has caught up',
);
