import { type CutoffIndex, createCutoffIndex } from './cutoffs.js';
import { type EntryKind, type FeedEntry, isSpent } from './entry.js';
import { IdMap } from './id-map.js';

export interface Blacklist {
  add(entries: readonly FeedEntry[]): void;
  /** The reason why `id` was revoked, if it was. */
  find(kind: EntryKind, id: string): string | undefined;
  findCutoff: CutoffIndex['find'];
  /** Looks at the next `count` entries of each kind, and forgets those that no token can meet any more. */
  prune(count: number): void;
  size(): number;
  /** Changes whenever entries are added. */
  version(): number;
}

interface Listing {
  reason: string;
  exp: number | null;
}

const lastsAsLong = (known: Listing, offered: Listing): boolean => (known.exp ?? Infinity) >= (offered.exp ?? Infinity);

/** A gateway's copy of the revocations. Only time removes an entry: Redis losing it does not. */
export function createBlacklist(): Blacklist {
  const tables: Partial<Record<EntryKind, IdMap<Listing>>> = {
    jti: new IdMap(),
    sid: new IdMap(),
    kid: new IdMap(),
    user: new IdMap(),
    client: new IdMap(),
  };
  const all = Object.values(tables);
  const cutoffs = createCutoffIndex();
  /** Entries of the same minute and reason share one listing, which keeps a million of them small. */
  const shared = new Map<string, Listing>();

  let latest: Listing | undefined;
  let version = 0;

  function listingFor({ reason, exp }: FeedEntry): Listing {
    const minute = exp === null ? null : Math.ceil(exp / 60) * 60;
    if (latest?.exp === minute && latest.reason === reason) return latest;
    const key = `${minute} ${reason}`;
    latest = shared.get(key) ?? { reason, exp: minute };
    shared.set(key, latest);
    return latest;
  }

  const list = (kind: EntryKind, id: string, entry: FeedEntry): void =>
    tables[kind]?.put(id, listingFor(entry), lastsAsLong);

  return {
    add(entries: readonly FeedEntry[]): void {
      version++;
      for (const entry of entries) {
        const { kind, id, cutoff } = entry;
        if (!cutoff) list(kind, id, entry);
        else if (cutoff.by !== 'names') cutoffs.add(entry, cutoff);
        else for (const name of cutoff.targets) list('user', name, entry);
      }
    },
    version: () => version,
    findCutoff: cutoffs.find,
    find: (kind, id) => tables[kind]?.get(id)?.reason,
    prune(count: number): void {
      const now = Date.now();
      shared.clear();
      cutoffs.prune();
      for (const table of all) table.sweep(count, ({ exp }) => isSpent(exp, now));
    },
    size: () => all.reduce((sum, { size }) => sum + size, cutoffs.size()),
  };
}
