import { createCursor, type FeedListener, type FeedStatus } from './cursor.js';
import { shareRuns } from './shared-runs.js';
import type { FeedStore } from './store.js';

export interface ReaderOptions extends FeedListener {
  issuer: string;
  /** Called when the feed becomes trusted, or untrusted for a new reason. */
  onStatus?(status: FeedStatus): void;
}

/** All times are `performance.now()`, so that no two clocks are ever compared. */
export interface FeedReader {
  /** Whether a read that reached the end was sent at most one window before `arrivedAt`. Reads ahead. */
  isCurrent(arrivedAt: number): boolean;
  /** Waits for such a read, for less than a second. */
  whenCurrent(arrivedAt: number): Promise<boolean>;
  /** The outcome of a read sent after this call. */
  poll(): Promise<FeedStatus>;
  /** When the last trusted read was sent. */
  confirmedAt(): number;
  /** Why the feed is not trusted, if it is not. */
  problem(): string | undefined;
  close(): void;
}

interface Waiter {
  arrivedAt: number;
  resolve(current: boolean): void;
}

/** Long enough to sit out a small refill, and short enough to refuse within a second. */
const PATIENCE = 700;
const TICK = 25;
const IDLE_POLL = 200;

export function createFeedReader(store: FeedStore, options: ReaderOptions): FeedReader {
  const readToEnd = createCursor(store, options.issuer, options);
  let confirmedAt = Number.NEGATIVE_INFINITY;
  let window = 0;
  let problem: string | undefined = 'the feed has not been read yet';
  let reading = false;
  let polledAt = Number.NEGATIVE_INFINITY;
  /** Since when reads have been sent without one succeeding. */
  let doubtSince: number | undefined;
  let waiters: Waiter[] = [];

  const covers = (arrivedAt: number): boolean => arrivedAt - confirmedAt <= window;
  const outOfPatience = (since: number): boolean => performance.now() - Math.min(since, doubtSince ?? since) > PATIENCE;

  const poll = shareRuns(async (): Promise<FeedStatus> => {
    reading = true;
    polledAt = performance.now();
    doubtSince ??= polledAt;
    const status = await readToEnd();
    reading = false;
    if (status.ok) {
      confirmedAt = status.sentAt;
      window = status.header.window;
      doubtSince = undefined;
    }
    const previous = problem;
    problem = status.ok ? undefined : status.problem;
    if (problem !== previous) options.onStatus?.(status);
    release();
    if (status.ok && waiters.length > 0) void poll();
    return status;
  });

  function release(): void {
    waiters = waiters.filter(({ arrivedAt, resolve }) => {
      const settled = covers(arrivedAt) || outOfPatience(arrivedAt);
      if (settled) resolve(covers(arrivedAt));
      return !settled;
    });
  }

  const timer = setInterval(() => {
    if (waiters.length > 0) release();
    if (!reading && (waiters.length > 0 || performance.now() - polledAt >= IDLE_POLL)) void poll();
  }, TICK).unref();
  void poll();

  return {
    poll,
    isCurrent(arrivedAt: number): boolean {
      // While the feed is down the timer alone retries, so that traffic does not multiply the reads.
      if (arrivedAt - confirmedAt > window / 2 && !reading && problem === undefined) void poll();
      return covers(arrivedAt);
    },
    async whenCurrent(arrivedAt: number): Promise<boolean> {
      if (this.isCurrent(arrivedAt)) return true;
      if (outOfPatience(arrivedAt)) return false;
      return new Promise((resolve) => waiters.push({ arrivedAt, resolve }));
    },
    confirmedAt: () => confirmedAt,
    problem: () => problem ?? (outOfPatience(performance.now()) ? 'Redis is slow to answer' : undefined),
    close(): void {
      clearInterval(timer);
      for (const waiter of waiters.splice(0)) waiter.resolve(false);
    },
  };
}
