import type { Blacklist } from '@gatehouse/feed';
import {
  lifetimeProblem,
  type RemoteKeySet,
  readUnverified,
  TokenError,
  type VerifiedToken,
  verifyToken,
} from '@gatehouse/tokens';
import type { Refusal } from '../refusals.js';
import type { Revocations } from './revocations.js';

export type CheckToken = (text: string, arrivedAt: number) => Promise<VerifiedToken | Refusal>;

export const REVOCATION_UNAVAILABLE: Refusal = {
  code: 'revocation_unavailable',
  description: 'The gateway cannot tell whether the token has been revoked.',
};

const revoked = (reason: string): Refusal => ({
  code: 'token_revoked',
  description: 'The token has been revoked.',
  reason,
});

export function createTokenCheck(issuer: string, keys: RemoteKeySet, revocations: Revocations): CheckToken {
  const { blacklist } = revocations;

  return async (text, arrivedAt) => {
    let token: VerifiedToken;
    try {
      token = await verifyToken(text, issuer, (kid) => {
        // A key is withdrawn when its last token has expired. Whoever still holds one needs the cue to refresh.
        const late = keys.has(kid)
          ? undefined
          : lifetimeProblem(readUnverified(text, issuer).claims, revocations.tolerance());
        if (late) throw late;
        return blacklist.find('kid', kid) === undefined ? keys.find(kid) : undefined;
      });
    } catch (error) {
      if (!(error instanceof TokenError)) throw error;
      // A revoked key leaves the key set, but its tokens are still told why they fail.
      const reason = error.unknownKid === undefined ? undefined : blacklist.find('kid', error.unknownKid);
      return reason === undefined ? { code: error.code, description: error.message } : revoked(reason);
    }
    const current = await revocations.covers(arrivedAt);
    const late = lifetimeProblem(token.claims, revocations.tolerance());
    if (late) return { code: late.code, description: late.message };
    return findRevocation(blacklist, token) ?? (current ? token : REVOCATION_UNAVAILABLE);
  };
}

export function findRevocation(blacklist: Blacklist, { claims, kid }: VerifiedToken): Refusal | undefined {
  const reason = blacklist.find('sid', claims.sid) ?? blacklist.find('jti', claims.jti) ?? blacklist.find('kid', kid);
  return reason === undefined ? undefined : revoked(reason);
}
