import { type CutoffIndex, createCutoffIndex } from './cutoffs.js';
import { type EntryKind, type FeedEntry, isSpent } from './entry.js';
import { readUuid, UuidMap } from './uuid-map.js';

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

interface Table {
  byUuid: UuidMap<Listing>;
  /** For any other id. */
  listings: Map<string, Listing>;
  pruning: Iterator<[string, Listing]> | undefined;
}

/** A gateway's copy of the revocations. Only time removes an entry: Redis losing it does not. */
export function createBlacklist(): Blacklist {
  const createTable = (): Table => ({ byUuid: new UuidMap(), listings: new Map(), pruning: undefined });
  const tables: Partial<Record<EntryKind, Table>> = {
    jti: createTable(),
    sid: createTable(),
    kid: createTable(),
    user: createTable(),
    client: createTable(),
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

  function list(kind: EntryKind, id: string, entry: FeedEntry): void {
    const table = tables[kind];
    const uuid = readUuid(id);
    const known = uuid ? table?.byUuid.get(uuid) : table?.listings.get(id);
    if (known && (known.exp ?? Infinity) >= (entry.exp ?? Infinity)) return;
    if (uuid) table?.byUuid.set(uuid, listingFor(entry));
    else table?.listings.set(id, listingFor(entry));
  }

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
    find(kind: EntryKind, id: string): string | undefined {
      const uuid = readUuid(id);
      return (uuid ? tables[kind]?.byUuid.get(uuid) : tables[kind]?.listings.get(id))?.reason;
    },
    prune(count: number): void {
      const now = Date.now();
      shared.clear();
      cutoffs.prune();
      for (const table of all) {
        table.byUuid.sweep(count, ({ exp }) => isSpent(exp, now));
        for (let seen = 0; seen < count; seen++) {
          table.pruning ??= table.listings.entries();
          const next = table.pruning.next();
          if (next.done) {
            table.pruning = undefined;
            break;
          }
          if (isSpent(next.value[1].exp, now)) table.listings.delete(next.value[0]);
        }
      }
    },
    size: () => all.reduce((sum, { byUuid, listings }) => sum + byUuid.size + listings.size, cutoffs.size()),
  };
}
