import { hash, randomBytes } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Passwords } from '../passwords/passwords.js';

/** Whether any of the secrets fits any of the hashes. With no hash it fails, in the time that one would take. */
export type CheckSecret = (secrets: readonly string[], hashes: readonly string[]) => Promise<boolean>;

/** bcrypt on every request would cap a core at some 15 tokens a second, so a secret that fitted is remembered. */
export function createSecretCheck(passwords: Passwords): CheckSecret {
  // Salted, so that neither memory nor the time of a look-up gives a secret away.
  const salt = randomBytes(16).toString('hex');
  const verified = new LRUCache<string, true>({ max: 10_000 });
  const running = new Map<string, Promise<boolean>>();

  async function compare(secrets: readonly string[], hashes: ReadonlyArray<string | undefined>): Promise<boolean> {
    for (const stored of hashes) {
      for (const secret of secrets) if (await passwords.verify(secret, stored)) return true;
    }
    return false;
  }

  return async (secrets, hashes) => {
    const key = hash('sha256', JSON.stringify([salt, secrets, hashes]), 'base64');
    if (verified.get(key)) return true;
    let check = running.get(key);
    if (!check) {
      check = compare(secrets, hashes.length > 0 ? hashes : [undefined]).finally(() => running.delete(key));
      running.set(key, check);
    }
    if (!(await check)) return false;
    verified.set(key, true);
    return true;
  };
}
