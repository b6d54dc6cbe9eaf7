import { type CryptoKey, importJWK, type JWK } from 'jose';

export type KeySet = ReadonlyMap<string, CryptoKey>;

/** RFC 7518 §3.3. */
const MIN_BITS = 2048;

const bitsOf = (key: CryptoKey): number => (key.algorithm as { modulusLength?: number }).modulusLength ?? 0;

/** Imports the RS256 signing keys of a JWK set. Any other member is passed over, as RFC 7517 §5 asks. */
export async function importKeySet(document: unknown): Promise<KeySet> {
  const members = (document as { keys?: unknown } | null)?.keys;
  if (!Array.isArray(members)) throw new Error('the answer is not a JWK set');
  const keys = new Map<string, CryptoKey>();
  for (const member of members as Array<JWK | null>) {
    const { kty, kid, n, e, use = 'sig', alg = 'RS256' } = member ?? {};
    if (kty !== 'RSA' || typeof kid !== 'string' || use !== 'sig' || alg !== 'RS256') continue;
    const key = await importJWK({ kty, n, e }, 'RS256').catch(() => undefined);
    if (key && bitsOf(key as CryptoKey) >= MIN_BITS) keys.set(kid, key as CryptoKey);
  }
  if (keys.size === 0) throw new Error('the JWK set holds no RS256 key');
  return keys;
}
