import { createPublicKey, type KeyObject, X509Certificate } from 'node:crypto';
import type { Certificate, KeyEntry, TrustedKeyEntry } from 'jks-js';

/** Its message goes on from the name of the file. */
export class KeyFileError extends Error {
  override readonly name = 'KeyFileError';
}

export interface KeystoreEntry {
  alias: string;
  publicKey(): KeyObject;
  /** As PEM. Absent for a certificate alone. A key in JKS may have a password of its own. */
  privateKey: ((keyPassword: string) => string) | undefined;
}

const isJks = (bytes: Buffer): boolean => bytes.toString('hex', 0, 4) === 'feedfeed';
const isJceks = (bytes: Buffer): boolean => bytes.toString('hex', 0, 4) === 'cececece';
/** RFC 7292 §4: a sequence that opens with the version, 3. */
const isPkcs12 = (bytes: Buffer): boolean => /^30(80|81..|82.{4}|83.{6})020103/.test(bytes.toString('hex', 0, 8));

/** By content, because `keytool` has written PKCS#12 into files named `.jks` since Java 9. */
export const isKeystore = (bytes: Buffer): boolean => isJks(bytes) || isJceks(bytes) || isPkcs12(bytes);

/** The entry with this alias. Without one, the only private key, or else the only entry. */
export async function openKeystore(bytes: Buffer, password: string, alias?: string): Promise<KeystoreEntry> {
  if (isJceks(bytes)) throw new KeyFileError('is a JCEKS keystore. Convert it with `keytool -importkeystore`.');
  const entries = await (isJks(bytes) ? readJks : readPkcs12)(bytes, password).catch(() => {
    throw new KeyFileError('cannot be opened: the password is missing or wrong, or the keystore is damaged.');
  });
  const keys = entries.filter(({ privateKey }) => privateKey);
  const unnamed = keys.length > 0 ? keys : entries;
  const [entry, second] =
    alias === undefined ? unnamed : entries.filter((one) => one.alias.toLowerCase() === alias.toLowerCase());
  if (entry && (alias !== undefined || !second)) return entry;
  const aliases = [...new Set(entries.map((one) => one.alias))].join(', ') || '(none)';
  throw new KeyFileError(`${entry ? 'has several entries' : 'has no such entry'}. Name one as the alias: ${aliases}.`);
}

// The libraries are loaded only for a keystore, so that no other installation pays for them.
async function readJks(bytes: Buffer, password: string): Promise<KeystoreEntry[]> {
  const { parseJks, decrypt } = (await import('jks-js')).default;
  function unlock({ protectedPrivateKey }: KeyEntry, keyPassword: string): string {
    try {
      return decrypt(protectedPrivateKey, keyPassword);
    } catch {
      throw new KeyFileError('holds a key whose own password differs. Set GATEHOUSE_KEY_PASSWORD to it.');
    }
  }
  // The library's types have the chain as bytes, but it holds certificates.
  const certificateOf = (entry: KeyEntry | TrustedKeyEntry): Certificate =>
    'cert' in entry ? entry.cert : (entry.chain[0] as unknown as Certificate);
  return parseJks(bytes, password).map((entry) => ({
    alias: entry.alias,
    publicKey: () => new X509Certificate(certificateOf(entry).value).publicKey,
    privateKey: 'protectedPrivateKey' in entry ? (keyPassword) => unlock(entry, keyPassword) : undefined,
  }));
}

async function readPkcs12(bytes: Buffer, password: string): Promise<KeystoreEntry[]> {
  const { asn1, pkcs12, pki } = (await import('node-forge')).default;
  const store = pkcs12.pkcs12FromAsn1(asn1.fromDer(bytes.toString('binary')), password);
  // Only RSA keys and certificates are parsed. A key comes before the certificate that shares its alias.
  const bags = store.safeContents.flatMap(({ safeBags }) => safeBags);
  return [...bags.filter(({ key }) => key), ...bags.filter(({ cert }) => cert)].map(({ attributes, key, cert }) => {
    const pem = key ? pki.privateKeyToPem(key) : cert ? pki.publicKeyToPem(cert.publicKey) : '';
    return {
      alias: String(attributes.friendlyName?.[0] ?? ''),
      publicKey: () => createPublicKey(pem),
      privateKey: key ? () => pem : undefined,
    };
  });
}
