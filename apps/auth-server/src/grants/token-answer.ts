import type { Client } from '../clients/clients.js';
import type { Issuer } from '../issuer.js';
import type { Issued } from '../logins/issue.js';

/** RFC 6749 §5.1. */
export interface TokenAnswer {
  access_token: string;
  token_type: 'bearer';
  expires_in: number;
  scope: string;
  jti: string;
  refresh_token: string | undefined;
}

export async function tokenAnswer(
  issuer: Issuer,
  client: Client,
  { claims, refreshToken }: Issued,
): Promise<TokenAnswer> {
  return {
    access_token: await issuer.sign(claims, client.settings.tokenType),
    token_type: 'bearer',
    expires_in: claims.exp - claims.iat,
    scope: Array.isArray(claims.scope) ? claims.scope.join(' ') : (claims.scope ?? ''),
    jti: claims.jti,
    refresh_token: refreshToken,
  };
}
