import t from 'tap';
import { run } from '../../../../test/support/processes.js';

const MODULE = new URL('../../dist/serve/v8.js', import.meta.url);

/** The size of the young generation in MB, after many objects have outlived a collection, a few in each turn. */
async function youngAfterWork(args, nodeArgs = []) {
  const script = `import '${MODULE}';
    import { setTimeout } from 'node:timers/promises';
    import { getHeapSpaceStatistics } from 'node:v8';
    const kept = [];
    for (let turn = 0; turn < 25; turn++) {
      for (let n = 0; n < 20_000; n++) kept.push(JSON.parse('[1,2,3,4,5,6,7,8,9,10]'));
      await setTimeout(60);
    }
    const young = getHeapSpaceStatistics().find((space) => space.space_name === 'new_space');
    console.log(Math.round((young.space_used_size + young.space_available_size) / 2 ** 20));`;
  const { stdout, stderr } = await run(process.execPath, [...nodeArgs, '--input-type=module', '-e', script, ...args]);
  t.equal(stderr, '', 'V8 knows every flag');
  return Number(stdout);
}

const [gateway, issuer, both, chosen, amongOptions, fileNamedSo] = await Promise.all([
  youngAfterWork(['serve', 'gateway']),
  youngAfterWork(['serve', 'auth']),
  youngAfterWork(['serve']),
  youngAfterWork(['serve', 'gateway'], ['--max-semi-space-size=16']),
  youngAfterWork(['--', '-c', 'auth', 'serve', '--json', 'gateway']),
  youngAfterWork(['serve', '--config', 'gateway']),
]);
t.equal(gateway, 8, "a gateway's young generation grows, and stops");
t.ok(issuer > 8 && both > 8, "no other process's does");
t.equal(chosen, 16, "nor does one whose size is on Node's command line");
t.equal(amongOptions, 8, 'the command is found among options');
t.ok(fileNamedSo > 8, "and a file's name is not taken for it");
