import type { Config } from '@gatehouse/config';
import {
  type Blacklist,
  CONNECTING,
  createBlacklist,
  createFeedReader,
  createRuleReplica,
  type FeedStore,
  type StoredRule,
} from '@gatehouse/feed';
import type { Logger } from '@gatehouse/http';
import { type Astray, watchForAstray } from './astray.js';
import { createFailOpen } from './fail-open.js';

/** The gateway's replica of the feed. */
export interface Revocations {
  blacklist: Blacklist;
  storedRules(): readonly StoredRule[];
  /** Whether a request that arrived then may be judged on the blacklist and the stored rules. It waits only if it must. */
  covers(arrivedAt: number): boolean | Promise<boolean>;
  /** Why tokens cannot be judged, if they cannot. */
  problem(): string | undefined;
  /** `gateway.clockTolerance`, but no more than the issuer allows. */
  tolerance(): number;
  /** The age of the last confirmed read, in whole milliseconds. Null before the first. */
  lag(): number | null;
  onIssuersEpoch: Astray['onTheirs'];
  close(): void;
}

/** What checking a token needs of it. */
export type TokenRevocations = Pick<Revocations, 'blacklist' | 'covers' | 'tolerance'>;

/** `onNewFeed` is called when the feed is first read, and whenever it has been refilled. */
export function followRevocations(
  store: FeedStore,
  { issuer, gateway }: Config,
  log: Logger,
  onNewFeed?: () => void,
): Revocations {
  const blacklist = createBlacklist();
  const rules = createRuleReplica();
  const astray = watchForAstray(log);
  let tolerance = gateway.clockTolerance;
  const reader = createFeedReader(store, {
    issuer,
    onEntries(entries): void {
      blacklist.add(entries);
      rules.onEntries(entries);
    },
    onCaughtUp: rules.onCaughtUp,
    onEpoch(header): void {
      rules.onEpoch(header);
      astray.onOurs(header.epoch);
      onNewFeed?.();
      tolerance = Math.min(gateway.clockTolerance, header.tolerance);
      if (tolerance < gateway.clockTolerance) {
        log.warn({ toleranceMs: tolerance }, "gateway.clockTolerance is lowered to the one in the issuer's file");
      }
    },
    onStatus(status): void {
      if (status.ok) log.info({ entries: blacklist.size() }, 'The blacklist is current');
      else if (!status.problem.endsWith(CONNECTING))
        log.warn({ problem: status.problem }, 'The blacklist cannot be confirmed');
    },
  });
  const pruning = setInterval(() => blacklist.prune(5000), 1000).unref();
  const failsOpen = createFailOpen(reader, gateway.failOpenFor, log);
  return {
    blacklist,
    storedRules: rules.current,
    covers: (arrivedAt) =>
      reader.isCurrent(arrivedAt)
        ? !astray.problem()
        : reader.whenCurrent(arrivedAt).then((current) => !astray.problem() && (current || failsOpen.admit())),
    problem: () => astray.problem() ?? (failsOpen.allowed() ? undefined : reader.problem()),
    onIssuersEpoch: astray.onTheirs,
    tolerance: () => tolerance,
    lag: () => (Number.isFinite(reader.confirmedAt()) ? Math.round(performance.now() - reader.confirmedAt()) : null),
    close(): void {
      clearInterval(pruning);
      reader.close();
    },
  };
}
