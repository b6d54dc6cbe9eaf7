import { startPostgres } from '../../test/support/postgres.js';

/** What rows share. Each thing is set up when a row first asks for it. */
export function createRig(options) {
  const things = new Map();
  const cleanups = { row: [], run: [] };
  const cleanUp = async (scope) => {
    for (const cleanup of cleanups[scope].splice(0).reverse()) await cleanup();
  };
  // These two are shaped like a tap test, which is what test/support expects.
  const [row, run] = ['row', 'run'].map((scope) => ({ teardown: (cleanup) => cleanups[scope].push(cleanup) }));

  function shared(name, create) {
    if (!things.has(name)) things.set(name, create());
    return things.get(name);
  }

  return {
    options,
    row,
    run,
    shared,
    scaled: (count, least = 1) => Math.max(least, Math.round(count * options.scale)),
    postgres: () =>
      shared('postgres', async () => {
        const postgres = await startPostgres();
        run.teardown(() => postgres.stop('immediate'));
        return postgres;
      }),
    endRow: () => cleanUp('row'),
    async close() {
      await cleanUp('row');
      await cleanUp('run');
      things.clear();
    },
  };
}
