// Sets V8's flags from inside. On the command line, they would make V8 refuse the compiled code of Node's own modules.
const v8 = require('node:v8');
const { isMainThread } = require('node:worker_threads');

const BUILT_INS = ['assert', 'child_process', 'crypto', 'dns', 'fs/promises', 'https', 'readline', 'zlib'];
/** Less optimising of JavaScript that is only warm, and fewer collections. A later V8 complains of a flag it has lost. */
const NODE_20 = ['--interrupt-budget=400000', '--semi-space-growth-factor=16', '--no-parallel-scavenge'];
const FLAGS = [
  // A process that lives for seconds does not earn back the work of optimising PGlite and Prisma's query compiler.
  ...['--liftoff-only', '--no-wasm-dynamic-tiering', '--no-wasm-tier-up', '--wasm-lazy-validation'],
  ...(process.versions.node.startsWith('20.') ? NODE_20 : []),
];

if (isMainThread) {
  for (const name of BUILT_INS) require(`node:${name}`);
  for (const flag of FLAGS) v8.setFlagsFromString(flag);
  // The servers' own flags are for a long life, and V8 refuses code that was compiled under other flags.
  v8.setFlagsFromString = () => {};
}
