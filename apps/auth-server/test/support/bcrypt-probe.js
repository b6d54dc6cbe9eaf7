// Loaded into an issuer with --import. Notes each comparison in the folder BCRYPT_PROBE, and holds it back for as long
// as that folder has a file named `hold`.
import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import bcrypt from 'bcryptjs';

const folder = process.env.BCRYPT_PROBE;
const { compareSync } = bcrypt;

bcrypt.compareSync = (password, hash) => {
  appendFileSync(join(folder, 'calls'), `${JSON.stringify({ password, hash, isMainThread })}\n`);
  while (existsSync(join(folder, 'hold'))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  return compareSync(password, hash);
};
