import cluster from 'node:cluster';
import { fileURLToPath } from 'node:url';
import { relayLog, StartupError } from '@gatehouse/http';
import type { Reply, WorkerCalls } from './messages.js';
import { watchPulse } from './pulse.js';

export interface Forked extends Omit<WorkerCalls, 'ping'> {
  /** Resolves with the exit code or signal. */
  ended: Promise<string>;
  /** Passes on a SIGHUP. */
  hangUp(): void;
  stop(): Promise<unknown>;
}

const ENDED = 'A gateway worker has ended.';

/** Starts one worker process, and lets it be called like a local object. If it hangs, it is reported and killed. */
export function forkWorker(onHang: () => void): Forked {
  cluster.setupPrimary({
    exec: fileURLToPath(new URL('./worker.js', import.meta.url)),
    // For `ps`, and for the tuning of V8.
    args: ['serve', 'gateway'],
    stdio: ['inherit', 'pipe', 'inherit', 'ipc'],
  });
  const worker = cluster.fork().on('error', () => {});
  if (worker.process.stdout) relayLog(worker.process.stdout);
  const waiting = new Map<number, (reply: Reply) => void>();
  const replyTo = (id: number): Promise<Reply> =>
    worker.isDead() ? Promise.resolve({ id, problem: ENDED }) : new Promise((resolve) => waiting.set(id, resolve));
  let lastId = 0;
  // A message that comes before the worker listens for it is lost, so the worker speaks first.
  const greeted = replyTo(0);

  function settle(reply: Reply): void {
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
  }
  worker.on('message', settle);
  const ended = new Promise<string>((resolve) => {
    worker.once('exit', (code, signal) => {
      for (const id of waiting.keys()) settle({ id, problem: ENDED });
      resolve(signal ?? `code ${code}`);
    });
  });

  async function ask<T>(name: keyof WorkerCalls, argument?: unknown): Promise<T> {
    await greeted;
    const id = ++lastId;
    worker.send({ id, name, argument });
    const { result, problem } = await replyTo(id);
    if (problem !== undefined) throw new StartupError(problem);
    return result as T;
  }

  let loads = 0;
  function load<T>(name: 'start' | 'reload', argument: unknown): Promise<T> {
    loads++;
    return ask<T>(name, argument).finally(() => loads--);
  }
  const patient = { pid: worker.process.pid, ping: () => ask('ping'), isLoading: () => loads > 0 };
  const stopWatching = watchPulse(patient, () => {
    onHang();
    // It could run no handler for a gentler signal.
    worker.process.kill('SIGKILL');
  });
  void ended.then(stopWatching);

  return {
    ended,
    start: (start) => load('start', start),
    reload: (config) => load('reload', config),
    leave: () => ask('leave'),
    metrics: () => ask('metrics'),
    // Until it has spoken, the signal would kill it.
    hangUp: () => void greeted.then(() => worker.process.kill('SIGHUP')),
    stop(): Promise<unknown> {
      // On SIGTERM it would wait out `shutdownDelay` again.
      worker.process.kill('SIGINT');
      return ended;
    },
  };
}
