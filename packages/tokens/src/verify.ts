import { type CryptoKey, errors, type JWSHeaderParameters, jwtVerify } from 'jose';
import { readClaims, type VerifiedToken } from './claims.js';
import { TokenError } from './errors.js';

export type FindKey = (kid: string) => CryptoKey | undefined | Promise<CryptoKey | undefined>;

const ACCESS_TOKEN_TYPE = /^(application\/)?(at\+)?jwt$/i;
const MALFORMED = 'The token is not a well-formed JWT.';

/**
 * Checks the algorithm, signature, issuer and shape, but not the time: see `lifetimeProblem`.
 * Only `kid` picks the key. `jku`, `jwk`, `x5u` and `x5c` are never looked at.
 */
export async function verifyToken(token: string, issuer: string, findKey: FindKey): Promise<VerifiedToken> {
  if (!hasCanonicalSignature(token)) throw new TokenError('token_invalid', MALFORMED);
  let lookupFailure: unknown;
  async function keyFor({ kid, typ }: JWSHeaderParameters): Promise<CryptoKey> {
    if (typeof kid !== 'string') throw new TokenError('token_invalid', 'The token names no signing key.');
    if (typ !== undefined && !(typeof typ === 'string' && ACCESS_TOKEN_TYPE.test(typ))) {
      throw new TokenError('token_invalid', 'This is no access token: it has another typ.');
    }
    let key: CryptoKey | undefined;
    try {
      key = await findKey(kid);
    } catch (error) {
      lookupFailure = error;
    }
    if (!key) throw new TokenError('token_invalid', 'The token was signed by a key that is not published.', kid);
    return key;
  }

  try {
    const { payload, protectedHeader } = await jwtVerify(token, keyFor, {
      algorithms: ['RS256'],
      issuer,
      clockTolerance: Number.MAX_SAFE_INTEGER,
    });
    return readClaims(String(protectedHeader.kid), payload);
  } catch (error) {
    // Failing to look for the key says nothing about the token.
    throw lookupFailure ?? (error instanceof TokenError ? error : new TokenError('token_invalid', describe(error)));
  }
}

/**
 * jose overlooks padding, white space and unused bits, which RFC 7515 §2 and §5.2 do not allow. The other two parts
 * are signed as they are spelt, so with this check a token has one spelling.
 */
function hasCanonicalSignature(token: string): boolean {
  const signature = token.slice(token.lastIndexOf('.') + 1);
  return Buffer.from(signature, 'base64url').toString('base64url') === signature;
}

function describe(error: unknown): string {
  if (error instanceof errors.JOSEAlgNotAllowed) return 'The token is not signed with RS256.';
  if (error instanceof errors.JWSSignatureVerificationFailed) return "The token's signature is wrong.";
  if (error instanceof errors.JWTClaimValidationFailed && error.claim === 'iss') {
    return 'The token comes from another issuer.';
  }
  return MALFORMED;
}
