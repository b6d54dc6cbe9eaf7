import { importKeySet, TokenError, type VerifiedToken, verifyToken } from '@gatehouse/tokens';
import type { Issuer } from '../issuer.js';

/** Verifies a token against the stored keys, gone ones too: a token that expired long ago may still log out. */
export function verifyOwnToken({ db, config }: Issuer, token: string): Promise<VerifiedToken> {
  return verifyToken(token, config.issuer, async (kid) => {
    if (kid.includes('\0')) return undefined;
    const row = await db.signingKey.findUnique({ where: { kid }, select: { state: true, publicJwk: true } });
    if (!row || row.state === 'revoked') return undefined;
    return (await importKeySet({ keys: [row.publicJwk] })).get(kid);
  });
}

/** Like `verifyOwnToken`, for routes to which a bad token is no error. */
export async function recogniseToken(issuer: Issuer, token: string): Promise<VerifiedToken | undefined> {
  try {
    return await verifyOwnToken(issuer, token);
  } catch (error) {
    if (error instanceof TokenError) return undefined;
    throw error;
  }
}
