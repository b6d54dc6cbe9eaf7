const FIRST_KINDS = ['jti', 'sid', 'kid', 'user', 'client', 'cache', 'rules'] as const;
const KINDS = [...FIRST_KINDS, 'cutoff'] as const;

/**
 * What an entry names: a token, a login, a key, whatever issuers hold in memory (`cache`), a version of the rules, or
 * many tokens (`cutoff`). `user` (a folded name) and `client` cover only the legacy tokens of a Spring server.
 */
export type EntryKind = (typeof KINDS)[number];

/** Covers the users' tokens of a lower generation. By `names` it stands for that many entries of the kind `user`. */
export interface Cutoff {
  generation: number;
  by: 'clients' | 'users' | 'names';
  targets: string[];
  /** Unless empty, it covers only tokens that carry one of these. */
  authorities: string[];
}

export type StoredRule = { id: number; path: string; methods: string[]; access: string };

export interface FeedEntry {
  kind: EntryKind;
  id: string;
  reason: string;
  /** When the last token it covers expires, in epoch seconds. Null lasts for ever. */
  exp: number | null;
  /** For the kind `rules`: all of them, in order. */
  rules?: StoredRule[];
  cutoff?: Cutoff;
}

export const isKnown = ({ kind }: FeedEntry): boolean => KINDS.includes(kind);

/**
 * Gateways of format 2 pass over a kind that they do not know, but stop at a message that is not a list. So a newer
 * kind is wrapped, and they answer 503 instead of admitting what it revokes.
 */
export function encodeEntries(entries: readonly FeedEntry[]): string {
  const forAll = entries.every(({ kind }) => (FIRST_KINDS as readonly string[]).includes(kind));
  return JSON.stringify(forAll ? entries : { entries });
}

export function decodeEntries(text: string): FeedEntry[] {
  const value = JSON.parse(text) as FeedEntry[] | { entries: FeedEntry[] };
  return Array.isArray(value) ? value : [...value.entries];
}

/** How long an entry outlives its `exp`: the largest tolerance the configuration takes, and a minute of clock skew. */
export const RETENTION_SECONDS = 6 * 60;

export function isSpent(exp: number | null, now: number = Date.now()): boolean {
  return exp !== null && (exp + RETENTION_SECONDS) * 1000 < now;
}
