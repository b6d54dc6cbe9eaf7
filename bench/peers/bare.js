// The limit of an issuer: its one costly call in a loop, with no HTTP and no database.
import { randomBytes, sign } from 'node:crypto';
import bcrypt from 'bcryptjs';
import { newKeyPair } from '../rig/tokens.js';

const WORK = {
  sign() {
    const [{ privateKey }, claims] = [newKeyPair(), randomBytes(500)];
    return () => sign('sha256', claims, privateKey);
  },
  bcrypt() {
    const hash = bcrypt.hashSync('a password', 10);
    return () => bcrypt.compareSync('a password', hash);
  },
};

const [name, warmup, seconds] = process.argv.slice(2);
const work = WORK[name]();

function rateOver(duration) {
  const startedAt = performance.now();
  let count = 0;
  for (; performance.now() - startedAt < duration * 1000; count++) work();
  return (count * 1000) / (performance.now() - startedAt);
}

rateOver(warmup);
console.log(JSON.stringify({ rate: rateOver(seconds) }));
