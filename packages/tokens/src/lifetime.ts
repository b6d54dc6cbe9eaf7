import type { AccessClaims } from './claims.js';
import { TokenError } from './errors.js';

/** Kept apart from the signature, because a remembered token must meet it again on every request. */
export function lifetimeProblem(
  claims: AccessClaims,
  tolerance: number,
  now: number = Date.now(),
): TokenError | undefined {
  if (claims.exp * 1000 + tolerance <= now) return new TokenError('token_expired', 'The token has expired.');
  if (claims.nbf !== undefined && claims.nbf * 1000 - tolerance > now) {
    return new TokenError('token_invalid', 'The token is not valid yet.');
  }
  return undefined;
}
