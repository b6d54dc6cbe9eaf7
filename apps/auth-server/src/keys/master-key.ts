import { hkdfSync, randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText } from '@gatehouse/config';
import { StartupError } from '@gatehouse/http';
import { CompactEncrypt, compactDecrypt, type JWK } from 'jose';

export interface MasterKey {
  seal(privateKey: JWK): Promise<string>;
  /** Throws a StartupError if the master key is not the one that sealed it. */
  open(sealed: string): Promise<JWK>;
}

const VARIABLE = 'GATEHOUSE_MASTER_KEY';
const MIN_LENGTH = 32;

/** Reads the master key from the environment or the keys folder, and makes one only if `mayCreate`. */
export function loadMasterKey(dir: string, mayCreate: boolean): MasterKey {
  const file = join(dir, 'master.key');
  const source = process.env[VARIABLE] ? VARIABLE : file;
  const secret = (process.env[VARIABLE] || readOrCreate(file, mayCreate)).trim();
  if (secret.length < MIN_LENGTH) {
    throw new StartupError(
      `The master key in ${source} is too short: it needs ${MIN_LENGTH} random characters or more.`,
    );
  }
  const key = new Uint8Array(hkdfSync('sha256', secret, '', 'gatehouse signing keys', 32));

  return {
    seal: (privateKey) =>
      new CompactEncrypt(Buffer.from(JSON.stringify(privateKey)))
        .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
        .encrypt(key),
    async open(sealed: string): Promise<JWK> {
      const opened = await compactDecrypt(sealed, key, { keyManagementAlgorithms: ['dir'] }).catch(() => undefined);
      if (!opened)
        throw new StartupError(`The master key in ${source} does not open the signing keys in the database.`);
      return JSON.parse(Buffer.from(opened.plaintext).toString()) as JWK;
    },
  };
}

function readOrCreate(file: string, mayCreate: boolean): string {
  if (!existsSync(file) && !mayCreate) {
    throw new StartupError(
      `The database holds signing keys, but their master key is neither in ${file} nor in ${VARIABLE}.`,
    );
  }
  try {
    if (!existsSync(file)) create(file);
    return decodeText(readFileSync(file));
  } catch (error) {
    throw new StartupError(`Cannot use the master key file ${file}: ${(error as Error).message}.`);
  }
}

/** Linked into place when whole, so that issuers starting together all read the same key. */
function create(file: string): void {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  const draft = `${file}.${randomBytes(6).toString('hex')}`;
  writeFileSync(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    rmSync(draft);
  }
}
