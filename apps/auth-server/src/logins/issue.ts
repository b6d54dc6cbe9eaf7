import type { Config } from '@gatehouse/config';
import type { UserWithRoles } from '../accounts/users.js';
import type { Client } from '../clients/clients.js';
import type { Tx } from '../database/database.js';
import type { Login } from '../generated/client.js';
import { accessClaims, type IssuedClaims } from '../tokens/claims.js';
import { endOfLogin } from './max-age.js';
import { digest, newRefreshToken } from './refresh-tokens.js';

/** Tokens that are on record, and can therefore be signed and handed out. */
export interface Issued {
  claims: IssuedClaims;
  refreshToken?: string;
}

export interface Issue {
  login: Login;
  client: Client;
  user: UserWithRoles;
  scopes: readonly string[];
  refresh: { family: string; parentHash?: string } | undefined;
}

/** Records a login's next tokens. The caller holds the locks, so whoever ends the login later finds them. */
export async function issueTokens(
  tx: Tx,
  config: Config,
  { login, client, user, scopes, refresh }: Issue,
): Promise<Issued> {
  const loginId = login.id;
  const notAfter = endOfLogin(login, config.auth);
  const claims = accessClaims(config, { client, user, sid: loginId, scopes, notAfter });
  const accessExpiry = new Date(claims.exp * 1000);
  await tx.accessToken.createMany({
    data: { jti: claims.jti, loginId, authorities: claims.authorities, expiresAt: accessExpiry },
  });

  const lifetime = client.settings.refreshTokenTtl ?? config.auth.refreshTokenTtl;
  const refreshExpiry = refresh ? new Date(Math.min(Date.now() + lifetime, notAfter)) : accessExpiry;
  const refreshToken = refresh && newRefreshToken(refresh.family);
  if (refreshToken) {
    await tx.refreshToken.createMany({
      data: { hash: digest(refreshToken), loginId, parentHash: refresh.parentHash, expiresAt: refreshExpiry },
    });
  }

  await tx.login.updateMany({
    where: { id: loginId },
    data: {
      tokensExpireBy: latest(login.tokensExpireBy, accessExpiry),
      expiresAt: latest(login.expiresAt, accessExpiry, refreshExpiry),
    },
  });
  return { claims, refreshToken };
}

function latest(...dates: Date[]): Date {
  return new Date(Math.max(...dates.map(Number)));
}
