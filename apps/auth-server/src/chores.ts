import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@gatehouse/http';

export interface Chore {
  /** Why the last run failed, if it did. */
  problem(): string | undefined;
  stop(): Promise<void>;
}

/** Runs a job now and then again after each pause. A failure is logged when it begins and ends, not on every run. */
export async function startChore(
  name: string,
  pause: number,
  log: Logger,
  job: () => Promise<unknown>,
): Promise<Chore> {
  const stopping = new AbortController();
  let problem: string | undefined;

  async function run(): Promise<void> {
    const previous = problem;
    problem = await job().then(
      () => undefined,
      (error: Error) => error.message.trim() || error.name,
    );
    if (problem === previous) return;
    if (problem === undefined) log.info(`${name} works again`);
    else log.warn({ problem }, `${name} failed, and will be tried again`);
  }

  async function repeat(): Promise<void> {
    while (await sleep(pause, true, { signal: stopping.signal }).catch(() => false)) await run();
  }

  await run();
  const repeating = repeat();
  return {
    problem: () => problem,
    stop(): Promise<void> {
      stopping.abort();
      return repeating;
    },
  };
}
