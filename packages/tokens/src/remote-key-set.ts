import { setTimeout as sleep } from 'node:timers/promises';
import type { CryptoKey } from 'jose';
import { TokenError } from './errors.js';
import { importKeySet, type KeySet } from './key-set.js';

export interface FetchedKeySet {
  document: unknown;
  /** From `Cache-Control`, in milliseconds. */
  maxAge: number | undefined;
}

export interface RemoteKeySetOptions {
  fetch(): Promise<FetchedKeySet>;
  /** Called when fetching starts to fail, fails for a new reason, or (with undefined) works again. */
  onProblem?(problem: string | undefined): void;
}

export interface RemoteKeySet {
  has(kid: string): boolean;
  /** For an unknown `kid`, waits for a fetch that starts after the call. Throws `keys_unavailable` if that fails. */
  find(kid: string): CryptoKey | Promise<CryptoKey | undefined>;
  /** Why there are no keys, if there are none. */
  problem(): string | undefined;
  close(): void;
}

const MIN_INTERVAL = 1000;
const MAX_INTERVAL = 60_000;

/** Keeps the last good key set for as long as the issuers are away. */
export function createRemoteKeySet(options: RemoteKeySetOptions): RemoteKeySet {
  let keys: KeySet = new Map();
  let problem: string | undefined;
  let startedAt = Number.NEGATIVE_INFINITY;
  let current: Promise<boolean> | undefined;
  let next: Promise<boolean> | undefined;
  let timer: NodeJS.Timeout | undefined;
  let closed = false;

  async function load(): Promise<boolean> {
    const previous = problem;
    let interval = MIN_INTERVAL;
    try {
      const { document, maxAge = MAX_INTERVAL } = await options.fetch();
      keys = await importKeySet(document);
      problem = undefined;
      interval = Math.min(maxAge, MAX_INTERVAL);
    } catch (error) {
      problem = (error as Error).message || String((error as NodeJS.ErrnoException).code);
    }
    if (closed) return false;
    if (problem !== previous) options.onProblem?.(problem);
    clearTimeout(timer);
    timer = setTimeout(refetch, interval).unref();
    return problem === undefined;
  }

  // Callers wait for the next fetch instead of being turned away, so a flood of made-up kids cannot keep out a real one.
  function refetch(): Promise<boolean> {
    next ??= (async (): Promise<boolean> => {
      await current;
      while (performance.now() < startedAt + MIN_INTERVAL) await sleep(startedAt + MIN_INTERVAL - performance.now());
      next = undefined;
      startedAt = performance.now();
      current = closed ? Promise.resolve(false) : load();
      return current;
    })();
    return next;
  }

  async function findAfterFetch(kid: string): Promise<CryptoKey | undefined> {
    await current;
    if (!keys.has(kid) && !(await refetch())) {
      throw new TokenError('keys_unavailable', "The issuer's keys cannot be fetched.", kid);
    }
    return keys.get(kid);
  }

  void refetch();

  return {
    has: (kid) => keys.has(kid),
    find: (kid) => keys.get(kid) ?? findAfterFetch(kid),
    problem: () => (keys.size > 0 ? undefined : (problem ?? 'the keys have not been fetched yet')),
    close(): void {
      closed = true;
      clearTimeout(timer);
    },
  };
}
