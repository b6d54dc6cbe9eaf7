import type { Board } from './board.js';
import type { FeedEntry } from './entry.js';

/** With the key set, an issuer tells gateways the epoch of the feed that it publishes to. */
export const EPOCH_HEADER = 'gatehouse-feed-epoch';

export const FEED_VERSION = 1;

/** What the issuer lays down for every reader. Durations are milliseconds. */
export interface FeedTerms {
  issuer: string;
  window: number;
  tolerance: number;
}

/** The feed's first message. */
export interface FeedHeader extends FeedTerms {
  version: number;
  epoch: string;
  /** The history of the server that the feed was filled on. A copy found on any other may lack entries. */
  server: string;
}

export interface FeedMessage {
  id: string;
  entries: FeedEntry[];
  /** Marks the end of the fill: every revocation made before this epoch stands above it. */
  complete: boolean;
}

/** One look at the store: the messages belong to the header, and both come from the server. */
export interface FeedPage {
  server: string;
  primary: boolean;
  /** Undefined when the feed is absent or unreadable. */
  header: FeedHeader | undefined;
  messages: FeedMessage[];
  reachedEnd: boolean;
}

export interface FeedStore {
  /** How long readers may keep using a deposed server after a writer has moved on, in milliseconds. */
  readonly handover: number;
  readonly board: Board;
  /** Up to `count` messages, or else `PAGE_SIZE`. */
  read(after: string | undefined, count?: number): Promise<FeedPage>;
  /** Replaces the feed with an empty, incomplete one. */
  begin(header: FeedHeader): Promise<void>;
  /** Appends only if the feed still has this epoch. */
  append(epoch: string, entries: readonly FeedEntry[]): Promise<boolean>;
  /** Marks the feed complete only if it still has this epoch. */
  complete(epoch: string): Promise<boolean>;
  /** Removes messages only if the feed still has this epoch. */
  remove(epoch: string, ids: readonly string[]): Promise<boolean>;
  /** Restores what the store keeps beside the feed, if it may have lost some. Call it every few seconds. */
  mend?(): Promise<void>;
  /** Looks for the primary again. */
  reconnect(): void;
}

export const PAGE_SIZE = 200;

export class FeedUnavailableError extends Error {
  override readonly name = 'FeedUnavailableError';
}
