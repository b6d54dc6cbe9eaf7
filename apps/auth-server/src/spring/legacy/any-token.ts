import { namesNoKey, verifyLegacyAccessToken } from '@gatehouse/spring';
import type { VerifiedToken } from '@gatehouse/tokens';
import type { Issuer } from '../../issuer.js';
import { verifyOwnToken } from '../../tokens/own-token.js';

/** Ours, or the old server's. The admin API and the account routes take only ours. */
export function verifyAnyToken(issuer: Issuer, text: string): Promise<VerifiedToken> {
  const { legacy } = issuer;
  return legacy && namesNoKey(text) ? verifyLegacyAccessToken(text, legacy) : verifyOwnToken(issuer, text);
}
