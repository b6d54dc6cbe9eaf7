import type { FeedListener } from './cursor.js';
import type { FeedEntry, StoredRule } from './entry.js';

export const NO_RULES: readonly StoredRule[] = [];

export interface RuleReplica extends Required<FeedListener> {
  /** The same array until the rules change. */
  current(): readonly StoredRule[];
}

/** A reader's copy of the stored rules. It changes only at the end of a complete feed, never halfway through a refill. */
export function createRuleReplica(): RuleReplica {
  let newest: FeedEntry | undefined;
  let current = NO_RULES;
  return {
    onEpoch(): void {
      newest = undefined;
    },
    onEntries(entries): void {
      // Two issuers may publish out of order.
      for (const entry of entries)
        if (entry.kind === 'rules' && Number(entry.id) > Number(newest?.id ?? 0)) newest = entry;
    },
    onCaughtUp(): void {
      current = newest?.rules ?? NO_RULES;
    },
    current: () => current,
  };
}
