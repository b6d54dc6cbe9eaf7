import type { Logger } from './log.js';

const REMIND_EVERY = 10 * 60_000;

/** Behind a proxy that is not trusted, all users share its address, and so its rate limits and its locks for guessing. */
export function warnOfUntrustedProxy(log: Logger, section: 'auth' | 'gateway'): (peer: string) => void {
  let warnedAt = Number.NEGATIVE_INFINITY;
  return (peer) => {
    if (performance.now() - warnedAt < REMIND_EVERY) return;
    warnedAt = performance.now();
    log.warn(
      { peer },
      `Forwarding headers from an untrusted address are ignored. If it is your proxy, add it to ${section}.trustedProxies, or all its users share one address`,
    );
  };
}
