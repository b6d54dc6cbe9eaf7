import { LRUCache } from 'lru-cache';
import type { VerifiedToken } from './claims.js';

/** Remembers that a signature was good, and nothing else: expiry, the blacklist and the key are the caller's to check. */
export interface TokenCache {
  get(text: string): VerifiedToken | undefined;
  set(text: string, token: VerifiedToken): void;
}

const MAX_TOKENS = 20_000;
const MAX_CHARACTERS = 16 * 1024 * 1024;

/** Hashing the end of the signature is cheaper than hashing a whole token, which is then compared in full. */
const keyOf = (text: string): string => text.slice(-24);

export function createTokenCache(): TokenCache {
  const entries = new LRUCache<string, { text: string; token: VerifiedToken }>({
    max: MAX_TOKENS,
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ text }) => text.length,
  });
  return {
    get(text: string): VerifiedToken | undefined {
      const entry = entries.get(keyOf(text));
      return entry?.text === text ? entry.token : undefined;
    },
    set(text: string, token: VerifiedToken): void {
      // A token cut from a long cookie or URL would keep all of that alive, unless it is copied.
      const copy = Buffer.from(text, 'latin1').toString('latin1');
      entries.set(keyOf(copy), { text: copy, token });
    },
  };
}
