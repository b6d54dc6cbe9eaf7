import { KeyObject, verify } from 'node:crypto';
import type { CryptoKey, JWTPayload } from 'jose';
import { readClaims, type VerifiedToken } from './claims.js';
import { TokenError } from './errors.js';

export type FindKey = (kid: string) => CryptoKey | undefined | Promise<CryptoKey | undefined>;

const ACCESS_TOKEN_TYPE = /^(application\/)?(at\+)?jwt$/i;
const COMPACT = /^(([\w-]+)\.([\w-]+))\.([\w-]*)$/;

const invalid = (message: string, unknownKid?: string): TokenError =>
  new TokenError('token_invalid', message, unknownKid);
const malformed = (): TokenError => invalid('The token is not a well-formed JWT.');

/**
 * Checks the algorithm, signature, issuer and shape, but not the time: see `lifetimeProblem`.
 * Only `kid` picks the key. `jku`, `jwk`, `x5u` and `x5c` are never looked at.
 * It calls Node's `verify` itself, because jose goes through WebCrypto, which costs more than the signature does.
 */
export async function verifyToken(token: string, issuer: string, findKey: FindKey): Promise<VerifiedToken> {
  const [, signed, header = '', payload = '', written] = COMPACT.exec(token) ?? [];
  const signature = Buffer.from(written ?? '', 'base64url');
  // The other two parts are signed as they are spelt, so with this check a token has one spelling (RFC 7515 §5.2).
  if (signed === undefined || signature.toString('base64url') !== written) throw malformed();

  const { alg, kid, typ, crit, gen, from, mfa } = decodeHeader(header);
  // RFC 7515 §4.1.11: no extension is understood here.
  if (crit !== undefined || typeof alg !== 'string') throw malformed();
  if (alg !== 'RS256') throw invalid('The token is not signed with RS256.');
  if (typeof kid !== 'string') throw invalid('The token names no signing key.');
  if (typ !== undefined && !(typeof typ === 'string' && ACCESS_TOKEN_TYPE.test(typ))) {
    throw invalid('This is no access token: it has another typ.');
  }
  const key = await findKey(kid);
  if (!key) throw invalid('The token was signed by a key that is not published.', kid);
  if (!verify('RSA-SHA256', Buffer.from(signed, 'latin1'), KeyObject.from(key), signature)) {
    throw invalid("The token's signature is wrong.");
  }

  const claims = decodePart(payload) as JWTPayload;
  if (claims.iss !== issuer) throw invalid('The token comes from another issuer.');
  return readClaims(kid, claims, { gen, from, mfa });
}

/** Nearly all tokens of one key have the same header. */
let lastHeader: { text: string; value: Readonly<Record<string, unknown>> } | undefined;

function decodeHeader(text: string): Readonly<Record<string, unknown>> {
  if (lastHeader?.text !== text) lastHeader = { text, value: decodePart(text) };
  return lastHeader.value;
}

function decodePart(part: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(Buffer.from(part, 'base64url').toString());
  } catch {
    throw malformed();
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw malformed();
  return value as Record<string, unknown>;
}
