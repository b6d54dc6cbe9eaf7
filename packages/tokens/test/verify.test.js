import { SignJWT } from 'jose';
import t from 'tap';
import { importKeySet, lifetimeProblem, verifyToken } from '../dist/index.js';
import { createKey } from './support.js';

const { privateKey, jwk } = createKey('good');
const keys = await importKeySet({ keys: [jwk] });
const claims = { iss: 'issuer', sub: 'u', exp: 1000, jti: 'j', sid: 's', client_id: 'web', authorities: [] };
const token = await new SignJWT(claims).setProtectedHeader({ alg: 'RS256', kid: 'good' }).sign(privateKey);
const verify = (text) => verifyToken(text, 'issuer', (kid) => keys.get(kid));

await t.test('a token has only one spelling', async (t) => {
  t.strictSame((await verify(token)).claims, claims);
  const spareBitSet = String.fromCharCode(token.charCodeAt(token.length - 1) + 1);
  for (const [title, text] of [
    ['a padded signature is refused', `${token}==`],
    ['a space in the signature is refused', `${token.slice(0, -9)} ${token.slice(-9)}`],
    ['a line break after the signature is refused', `${token}\n`],
    ["a change to the signature's unused last bits is refused", token.slice(0, -1) + spareBitSet],
  ]) {
    await t.rejects(verify(text), { code: 'token_invalid' }, title);
  }
});

await t.test('a failure to look for the key is not blamed on the token', async (t) => {
  const failure = new Error('the database is away');
  t.equal(await verifyToken(token, 'issuer', () => Promise.reject(failure)).catch((error) => error), failure);
});

await t.test('lifetime', async (t) => {
  for (const [title, tolerance, now, expected] of [
    ['good until just before exp', 0, 999_999, undefined],
    ['expired at exp', 0, 1_000_000, 'token_expired'],
    ['good until just before the tolerance ends', 30_000, 1_029_999, undefined],
    ['expired when it ends', 30_000, 1_030_000, 'token_expired'],
    ['good at nbf', 0, 500_000, undefined],
    ['invalid just before nbf', 0, 499_999, 'token_invalid'],
    ['good as much before nbf as is tolerated', 30_000, 470_000, undefined],
  ]) {
    t.equal(lifetimeProblem({ exp: 1000, nbf: 500 }, tolerance, now)?.code, expected, title);
  }
});

await t.test('a key set passes over', async (t) => {
  for (const [title, member] of [
    ['a member that is no key', null],
    ['a symmetric key', { kty: 'oct', kid: 'other', k: 'c2VjcmV0' }],
    ['a key for encryption', { ...jwk, kid: 'other', use: 'enc' }],
    ['a key for another algorithm', { ...jwk, kid: 'other', alg: 'PS256' }],
    ['a key without a kid', { ...jwk, kid: undefined }],
    ['a key without a modulus', { ...jwk, kid: 'other', n: undefined }],
    ['a key whose modulus is cut short', { ...jwk, kid: 'other', n: jwk.n.slice(0, 40) }],
    ['a key of under 2048 bits', createKey('other', 1024).jwk],
  ]) {
    t.strictSame([...(await importKeySet({ keys: [member, jwk] })).keys()], ['good'], title);
  }
});
