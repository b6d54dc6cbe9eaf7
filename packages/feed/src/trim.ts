import { type FeedEntry, isSpent } from './entry.js';
import type { FeedStore } from './store.js';

/** Pages without anything to remove that one call reads, so that a large feed is gone through a little at a time. */
const IDLE_PAGES = 10;

/** Returns a function that removes spent messages, going on from where it last stopped. Length is never a reason. */
export function createTrimmer(store: FeedStore): () => Promise<void> {
  let position: string | undefined;
  let newestRules = { epoch: '', version: 0 };
  const isObsolete = ({ kind, id, exp }: FeedEntry): boolean =>
    kind === 'rules' ? Number(id) < newestRules.version : isSpent(exp);

  return async () => {
    for (let idle = 0; idle < IDLE_PAGES; ) {
      const { header, messages, reachedEnd } = await store.read(position);
      if (header && header.epoch !== newestRules.epoch) newestRules = { epoch: header.epoch, version: 0 };
      for (const { kind, id } of messages.flatMap(({ entries }) => entries)) {
        if (kind === 'rules') newestRules.version = Math.max(newestRules.version, Number(id));
      }
      const spent = messages.filter(({ entries }) => entries.length > 0 && entries.every(isObsolete));
      const ids = spent.map(({ id }) => id);
      if (!header || ids.length === 0 || !(await store.remove(header.epoch, ids))) idle++;
      position = reachedEnd ? undefined : messages.at(-1)?.id;
      if (reachedEnd) return;
    }
  };
}
