import type { Blacklist } from '@gatehouse/feed';
import {
  createTokenCache,
  type Lineage,
  lifetimeProblem,
  type RemoteKeySet,
  readUnverified,
  TokenError,
  type VerifiedToken,
  verifyToken,
} from '@gatehouse/tokens';
import type { Caller } from '../exchange.js';
import type { Refusal } from '../refusals.js';
import { watchForRepeats } from './repeats.js';
import type { TokenRevocations } from './revocations.js';

/** A promise only where there is something to wait for, which for most requests there is not. */
export type Checking = VerifiedToken | Refusal | Promise<VerifiedToken | Refusal>;

/** `known` is what the same text has been verified as before. */
export type CheckToken = (text: string, arrivedAt: number, known?: VerifiedToken) => Checking;

/** A kind of token that the issuer's keys did not sign. Its expiry and revocation are checked like any other's. */
export interface OtherTokens {
  recognises(text: string): boolean;
  /** Throws a `TokenError` for a bad one. It is asked on every request, so it keeps its own cache. */
  verify(text: string): Promise<VerifiedToken>;
}

export const REVOCATION_UNAVAILABLE: Refusal = {
  code: 'revocation_unavailable',
  description: 'The gateway cannot tell whether the token has been revoked.',
};

const revoked = (reason: string): Refusal => ({
  code: 'token_revoked',
  description: 'The token has been revoked.',
  reason,
});

export function createTokenCheck(
  issuer: string,
  keys: Pick<RemoteKeySet, 'has' | 'find'>,
  revocations: TokenRevocations,
  others?: OtherTokens,
): CheckToken {
  const { blacklist } = revocations;
  const cache = createTokenCache();
  const isRepeat = watchForRepeats();

  function keyFor(kid: string, text: string): ReturnType<RemoteKeySet['find']> | undefined {
    // A key is withdrawn when its last token has expired. Whoever still holds one needs the cue to refresh.
    const late = keys.has(kid)
      ? undefined
      : lifetimeProblem(readUnverified(text, issuer).claims, revocations.tolerance());
    if (late) throw late;
    return blacklist.find('kid', kid) === undefined ? keys.find(kid) : undefined;
  }

  async function verify(text: string): Promise<VerifiedToken | Refusal> {
    try {
      if (others?.recognises(text)) return await others.verify(text);
      const token = await verifyToken(text, issuer, (kid) => keyFor(kid, text));
      if (isRepeat(text)) cache.set(text, token);
      return token;
    } catch (error) {
      if (!(error instanceof TokenError)) throw error;
      // A revoked key leaves the key set, but its tokens are still told why they fail.
      const reason = error.unknownKid === undefined ? undefined : blacklist.find('kid', error.unknownKid);
      return reason === undefined ? { code: error.code, description: error.message } : revoked(reason);
    }
  }

  function judge(token: VerifiedToken, current: boolean): VerifiedToken | Refusal {
    const late = lifetimeProblem(token.claims, revocations.tolerance());
    if (late) return { code: late.code, description: late.message };
    return findRevocation(blacklist, token) ?? (current ? token : REVOCATION_UNAVAILABLE);
  }

  function judgeWhenCurrent(token: VerifiedToken, arrivedAt: number): Checking {
    const covered = revocations.covers(arrivedAt);
    return typeof covered === 'boolean' ? judge(token, covered) : covered.then((current) => judge(token, current));
  }

  return (text, arrivedAt, known = cache.get(text)) =>
    known && keys.has(known.kid)
      ? judgeWhenCurrent(known, arrivedAt)
      : verify(text).then((token) => ('code' in token ? token : judgeWhenCurrent(token, arrivedAt)));
}

export function findRevocation(blacklist: Blacklist, token: Caller): Refusal | undefined {
  const version = blacklist.version();
  if (token.unlistedAt === version) return undefined;
  const reason =
    blacklist.find('sid', token.claims.sid) ??
    blacklist.find('jti', token.claims.jti) ??
    blacklist.find('kid', token.kid) ??
    findBulkRevocation(blacklist, token) ??
    (token.from && findInherited(blacklist, token.from));
  if (reason !== undefined) return revoked(reason);
  token.unlistedAt = version;
  return undefined;
}

function findBulkRevocation(blacklist: Blacklist, token: VerifiedToken): string | undefined {
  // A client's own tokens share one sid, and need no cutoff.
  if (!token.revokedWith) return token.userName === undefined ? undefined : blacklist.findCutoff(token);
  const { user, client } = token.revokedWith;
  return (user === undefined ? undefined : blacklist.find('user', user)) ?? blacklist.find('client', client);
}

function findInherited(blacklist: Blacklist, { ids }: Lineage): string | undefined {
  return ids
    .map((id) => blacklist.find('jti', id) ?? blacklist.find('sid', id) ?? blacklist.find('kid', id))
    .find(Boolean);
}
