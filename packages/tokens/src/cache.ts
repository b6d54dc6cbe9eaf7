import { LRUCache } from 'lru-cache';
import type { VerifiedToken } from './claims.js';

/** Remembers that a signature was good, and nothing else: expiry, the blacklist and the key are the caller's to check. */
export interface TokenCache {
  get(text: string): VerifiedToken | undefined;
  set(text: string, token: VerifiedToken): void;
}

const MAX_TOKENS = 20_000;
const MAX_CHARACTERS = 16 * 1024 * 1024;

/** A small number from the end of the signature, which is quicker to look up than text. The token is then compared in full. */
function keyOf(text: string): number {
  let key = 0;
  for (let at = Math.max(0, text.length - 12); at < text.length; at++) key = Math.imul(key, 131) + text.charCodeAt(at);
  return key & 0x3fffffff;
}

export function createTokenCache(): TokenCache {
  const entries = new LRUCache<number, { text: string; token: VerifiedToken }>({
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
