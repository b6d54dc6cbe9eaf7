import { setTimeout as sleep } from 'node:timers/promises';
import type { Address, Config } from '@gatehouse/config';
import { serveMetrics } from '@gatehouse/gateway';
import { type Logger, startInSteps } from '@gatehouse/http';
import { type Forked, forkWorker } from './fork.js';

export interface Workers {
  address: Address;
  reload(config: Config): Promise<void>;
  close(): Promise<void>;
}

/** Between starts, so that a worker that cannot run does not take a core for trying. */
const RESTART_PAUSE = 1000;
const METRICS_PATIENCE = 3000;

/** Runs `gateway.workers` gateway processes on one port, and replaces any that dies. */
export function startWorkers(initial: Config, log: Logger): Promise<Workers> {
  return startInSteps(async (onClose) => {
    let config = initial;
    let closing = false;
    const workers = Array.from({ length: config.gateway.workers }, forkWorker);
    onClose(() => {
      closing = true;
      return Promise.all(workers.map((worker) => worker.stop()));
    });
    const [address] = await Promise.all(
      workers.map((worker, at) => worker.start({ config, slot: at + 1, replacement: false })),
    );

    async function keepAlive(worker: Forked, at: number): Promise<void> {
      const [cause] = await Promise.all([worker.ended, sleep(RESTART_PAUSE, undefined, { ref: false })]);
      if (closing) return;
      log.error({ worker: at + 1, cause }, 'A gateway worker died, and is being replaced');
      const next = forkWorker();
      workers[at] = next;
      next.start({ config, slot: at + 1, replacement: true }).catch((error: Error) => {
        log.error({ worker: at + 1, problem: error.message }, 'A gateway worker did not start');
        return next.stop();
      });
      void keepAlive(next, at);
    }
    workers.forEach(keepAlive);

    const collect = (worker: Forked): Promise<object[]> =>
      Promise.race([worker.metrics().catch(() => []), sleep(METRICS_PATIENCE, [], { ref: false })]);
    await serveMetrics(config, () => Promise.all(workers.map(collect)), onClose);

    return {
      address: address as Address,
      async reload(next: Config): Promise<void> {
        const previous = config;
        config = { ...config, gateway: next.gateway };
        // All read the same CA files, so all take the change or none does. A dead one's replacement starts with it.
        const outcomes = await Promise.allSettled(workers.map((worker) => worker.reload(config)));
        if (outcomes.some(({ status }) => status === 'fulfilled')) return;
        config = previous;
        throw (outcomes[0] as PromiseRejectedResult).reason;
      },
    };
  });
}
