/**
 * What an entry names: a token, a login, a key, whatever issuers hold in memory (`cache`), or a version of the rules.
 * `user` (a folded name) and `client` cover only the legacy tokens of a Spring server.
 */
export type EntryKind = 'jti' | 'sid' | 'kid' | 'user' | 'client' | 'cache' | 'rules';

export type StoredRule = { id: number; path: string; methods: string[]; access: string };

export interface FeedEntry {
  kind: EntryKind;
  id: string;
  reason: string;
  /** When the last token it covers expires, in epoch seconds. Null lasts for ever. */
  exp: number | null;
  /** For the kind `rules`: all of them, in order. */
  rules?: StoredRule[];
}

/** How long an entry outlives its `exp`: the largest tolerance the configuration takes, and a minute of clock skew. */
export const RETENTION_SECONDS = 6 * 60;

export function isSpent(exp: number | null, now: number = Date.now()): boolean {
  return exp !== null && (exp + RETENTION_SECONDS) * 1000 < now;
}
