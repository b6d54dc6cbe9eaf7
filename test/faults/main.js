// npm run faults -- [--seed N] [--logouts N] [--rotations N] [--rounds N] [--only TEXT] [--without-wait]
import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { USERS } from './accounts.js';
import { runFaults } from './run.js';
import { summarize } from './summary.js';

const NUMBERS = { seed: randomInt(1, 1_000_000), logouts: 10_000, rotations: 100, rounds: 2 };

const { values } = parseArgs({
  options: {
    ...Object.fromEntries(Object.keys(NUMBERS).map((name) => [name, { type: 'string' }])),
    only: { type: 'string' },
    'without-wait': { type: 'boolean' },
  },
});

const numbers = Object.entries(NUMBERS).map(([name, fallback]) => [name, Number(values[name] ?? fallback)]);
for (const [name, value] of numbers) {
  if (Number.isSafeInteger(value) && value > 0) continue;
  console.error(`--${name} must be a whole number above 0.`);
  process.exit(2);
}

const result = await runFaults({
  ...Object.fromEntries(numbers),
  workers: USERS.length,
  only: values.only,
  withoutWait: values['without-wait'],
  onFault: (kind, ms) => console.error(`${kind}: over in ${(ms / 1000).toFixed(1)} s`),
});
console.log(summarize(result));
process.exitCode = result.violations.length + result.gaps.length > 0 ? 1 : 0;
