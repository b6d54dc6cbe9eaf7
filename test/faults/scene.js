import { startCluster } from './cluster.js';
import { createRandom } from './random.js';
import { startRecorder } from './recorder.js';
import { createSteps } from './steps.js';
import { startWorkload } from './workload.js';

const LOG_LINES = 10;

function lastWords({ name, process }) {
  const lines = process.output().split('\n');
  return [`${name}:`, ...lines.filter((line) => !line.includes('"msg":"request"')).slice(-LOG_LINES)].join('\n');
}

/** Calls `play` with a cluster under load whose calls go to `history`, and then takes it all down. */
export async function withScene({ history, topology, withoutWait, windowMs, ...load }, play) {
  const teardowns = [];
  const t = { teardown: (undo) => teardowns.unshift(undo) };
  let cluster;
  try {
    const calls = await startRecorder(t, history);
    cluster = await startCluster(t, { topology, withoutWait, windowMs, upstreamUrl: calls.upstreamUrl });
    const random = createRandom(`${load.seed} faults`);
    const steps = createSteps(cluster, calls, random);
    await steps.recovered();
    const workload = startWorkload(cluster, calls, load);
    t.teardown(workload.stop);
    await play({ ...cluster, calls, steps, workload, random });
  } catch (error) {
    const logs = cluster?.servers.map(lastWords) ?? [];
    throw new Error([error.message, ...logs].join('\n\n'), { cause: error });
  } finally {
    for (const undo of teardowns) await undo();
  }
}
