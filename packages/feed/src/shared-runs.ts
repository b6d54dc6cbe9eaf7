/**
 * Lets callers share runs of a job, one run at a time. Each gets the result of a run that started after its call,
 * never of one already under way, which may have looked too early.
 */
export function shareRuns<T>(job: () => Promise<T>): () => Promise<T> {
  let running: Promise<T> | undefined;
  let queued: Promise<T> | undefined;

  function start(): Promise<T> {
    queued = undefined;
    running = job().finally(() => {
      running = undefined;
    });
    return running;
  }

  return () => {
    if (queued) return queued;
    if (!running) return start();
    queued = running.then(start, start);
    return queued;
  };
}
