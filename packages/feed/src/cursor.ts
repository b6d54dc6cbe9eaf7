import { type FeedEntry, isKnown } from './entry.js';
import {
  FEED_VERSION,
  type FeedHeader,
  type FeedMessage,
  type FeedPage,
  type FeedStore,
  FeedUnavailableError,
  PAGE_SIZE,
} from './store.js';

export type FeedStatus =
  /** Everything appended before `sentAt` (monotonic) has been handed over. */
  | { ok: true; header: FeedHeader; server: string; sentAt: number }
  /** `server` is set when a primary answered, so that a refill can mend it. */
  | { ok: false; problem: string; server?: string };

export interface FeedListener {
  onEntries(entries: readonly FeedEntry[]): void;
  /** The feed was filled anew, and is about to be read from its start. */
  onEpoch?(header: FeedHeader): void;
  /** A read has reached the end of a complete feed. */
  onCaughtUp?(): void;
}

/** After a page of lone logouts, which are tiny, the next is this long. */
const LONG_PAGE = 10 * PAGE_SIZE;

interface Read {
  sentAt: number;
  page: Promise<FeedPage>;
}

/** Returns a function that reads on to the end of the feed and says whether the feed can be trusted. */
export function createCursor(store: FeedStore, issuer: string, listener: FeedListener): () => Promise<FeedStatus> {
  let epoch: string | undefined;
  let position: string | undefined;
  let complete = false;

  function send(after: string | undefined, count?: number): Read {
    const read = { sentAt: performance.now(), page: store.read(after, count) };
    // A read that was sent ahead may never be looked at.
    read.page.catch(() => {});
    return read;
  }

  async function readToEnd(): Promise<FeedStatus> {
    for (let read = send(position); ; ) {
      const { sentAt } = read;
      const page = await read.page;
      const { server } = page;
      if (!page.primary) {
        store.reconnect();
        return { ok: false, problem: 'Redis is a replica, which may lag' };
      }
      const header = trustedHeader(page, issuer);
      if (typeof header === 'string') return { ok: false, problem: header, server };
      if (header.epoch !== epoch) {
        epoch = header.epoch;
        position = undefined;
        complete = false;
        listener.onEpoch?.(header);
        read = send(position);
        continue;
      }
      if (!page.reachedEnd) {
        // Redis works on the next page while this one is taken in. The request leaves on the next tick.
        read = send(page.messages.at(-1)?.id, page.messages.every(isTiny) ? LONG_PAGE : PAGE_SIZE);
        await new Promise((resolve) => process.nextTick(resolve));
      }
      for (const message of page.messages) {
        const newer = message.entries.find((entry) => !isKnown(entry));
        // With no `server`, so that no issuer replaces the feed by one that lacks the entry.
        if (newer)
          return { ok: false, problem: `the feed has an entry of the kind ${newer.kind}, from a newer release` };
        if (message.entries.length > 0) listener.onEntries(message.entries);
        complete ||= message.complete;
        position = message.id;
      }
      if (!page.reachedEnd) continue;
      if (complete) listener.onCaughtUp?.();
      return complete ? { ok: true, header, server, sentAt } : { ok: false, problem: 'the feed is incomplete', server };
    }
  }

  return () =>
    readToEnd().catch((error: Error) => ({
      ok: false,
      problem: error instanceof FeedUnavailableError ? error.message : `Redis cannot be read: ${error.message}`,
    }));
}

const isTiny = ({ entries }: FeedMessage): boolean =>
  entries.length <= 10 && entries.every(({ rules, cutoff }) => !rules && !cutoff);

/** The header, or why it is not to be believed. */
function trustedHeader({ header, server }: FeedPage, issuer: string): FeedHeader | string {
  if (!header) return 'the feed is missing';
  if (header.version !== FEED_VERSION) return `the feed has format ${header.version}, which this release cannot read`;
  if (header.issuer !== issuer) return `the feed belongs to the issuer ${header.issuer}`;
  if (header.server !== server) return 'Redis has restarted or failed over since the feed was filled';
  return header;
}
