import type { Blacklist } from '@gatehouse/feed';
import type { VerifiedToken } from '@gatehouse/tokens';

/** Legacy tokens are on no record, so they are also revoked by their user's name and by their client. */
export function findLegacyRevocation(blacklist: Blacklist, { legacy, clientId }: VerifiedToken): string | undefined {
  if (!legacy) return undefined;
  const ofUser = legacy.user === undefined ? undefined : blacklist.find('user', legacy.user);
  return ofUser ?? blacklist.find('client', clientId);
}
