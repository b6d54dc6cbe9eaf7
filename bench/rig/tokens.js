import { generateKeyPairSync, randomUUID, sign } from 'node:crypto';

export const ISSUER = 'https://issuer.example';
export const AUDIENCE = 'https://orders.example';
export const KID = 'bench';

export const newKeyPair = () => generateKeyPairSync('rsa', { modulusLength: 2048 });

const encode = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** A token like those that the issuer gives a user, each of a login of its own. */
export function signToken(privateKey, claims = {}) {
  const iat = Math.floor(Date.now() / 1000);
  const ids = { iss: ISSUER, sub: randomUUID(), aud: [AUDIENCE], jti: randomUUID(), sid: randomUUID() };
  const caller = {
    client_id: 'web',
    user_name: 'alice',
    scope: 'read write',
    authorities: ['ROLE_USER', 'orders:read'],
  };
  const payload = { ...ids, iat, exp: iat + 86_400, ...caller, ...claims };
  const signed = `${encode({ alg: 'RS256', kid: KID, typ: 'JWT' })}.${encode(payload)}`;
  return `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
}
