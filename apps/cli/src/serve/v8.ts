// Tunes V8 for a process that runs only one server. Import it first: running the other modules makes the heap grow.
import { parseArgs } from 'node:util';
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** The young generation doubles until it is past this, which leaves it at 8 MB and as much again to copy into. */
const YOUNG_ENOUGH = 6 * 1024 * 1024;
const LOOK_EVERY = 100;

// The program's own parser comes too late. These are its options that take a value, which may be any word.
const options = { config: { type: 'string', short: 'c' }, 'env-file': { type: 'string' } } as const;
const command = parseArgs({ options, strict: false }).positionals.join(' ');

if (command === 'serve gateway') {
  // On a machine with much memory, V8 lets the heap grow to four times what is live before it collects all of it.
  setFlagsFromString('--heap-growing-percent=50');
  // Whoever gives Node a size for it means that size.
  if (!/semi.space/.test([...process.execArgv, process.env.NODE_OPTIONS].join())) capYoungGeneration();
} else if (command === 'serve auth') {
  // An issuer runs much code for few requests, so the compiler's deepest inlining costs it more than it gains.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}

/** Its limit is fixed once Node has started, but its growth can be stopped. V8 shrinks it when idle, so it is watched. */
function capYoungGeneration(): void {
  let mayGrow: boolean | undefined;
  function allowGrowth(wanted: boolean): void {
    if (wanted !== mayGrow) setFlagsFromString(`--semi-space-growth-factor=${wanted ? 2 : 1}`);
    mayGrow = wanted;
  }
  allowGrowth(false);
  setInterval(() => {
    const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space');
    allowGrowth(young === undefined || young.space_used_size + young.space_available_size < YOUNG_ENOUGH);
  }, LOOK_EVERY).unref();
}
