import { type KeyObject, sign } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { createGathering } from '@gatehouse/http';

const signInPool = promisify(sign);
/** On one core, handing the work to a thread only adds to it. */
const HAS_SPARE_CORE = availableParallelism() > 1;

const gathered = createGathering();

async function signInTurn(data: Buffer, key: KeyObject): Promise<Buffer> {
  await gathered();
  return sign('RSA-SHA256', data, key);
}

const encode = (part: object): string => Buffer.from(JSON.stringify(part)).toString('base64url');

/** A compact JWS (RFC 7515 §7.1). jose would sign through WebCrypto, which costs a third more. */
export async function signRs256(
  header: { kid: string; typ: string; gen?: number; from?: object; mfa?: true },
  claims: object,
  key: KeyObject,
): Promise<string> {
  const signed = `${encode({ alg: 'RS256', ...header })}.${encode(claims)}`;
  const data = Buffer.from(signed, 'latin1');
  const signature = await (HAS_SPARE_CORE ? signInPool('RSA-SHA256', data, key) : signInTurn(data, key));
  return `${signed}.${signature.toString('base64url')}`;
}
