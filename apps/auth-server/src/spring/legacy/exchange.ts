import { lifetimeProblem, type VerifiedToken } from '@gatehouse/tokens';
import { findByUsername } from '../../accounts/users.js';
import type { Tx } from '../../database/database.js';
import type { Issuer } from '../../issuer.js';
import type { Issued } from '../../logins/issue.js';
import type { Refresh } from '../../logins/refresh.js';
import { startLogin } from '../../logins/start.js';
import { invalidGrant, type OAuthError } from '../../oauth/errors.js';
import { grantedScopes, stillAllowed } from '../../oauth/scopes.js';
import { idsOf, recogniseLegacyToken } from './logout.js';
import { legacyRevocationReason, revokeLegacyId } from './revocations.js';

const ended = (reason: string | undefined): OAuthError =>
  invalidGrant('The login has ended. Sign in again.', { code: 'login_ended', reason });

/** A new login for a refresh token of the old server. Undefined if it is not one, or not this client's. */
export async function exchangeLegacyToken(issuer: Issuer, refresh: Refresh): Promise<Issued | undefined> {
  const { client, source, onlyVia } = refresh;
  // The front ends' route must not waive a secret that the old server asked for.
  if (onlyVia !== undefined && client.secretHashes.length > 0) return undefined;
  const token = await recogniseLegacyToken(issuer, refresh.token);
  if (token?.claims.ati === undefined || token.clientId !== client.id || token.userName === undefined) return undefined;
  if (lifetimeProblem(token.claims, 0))
    throw invalidGrant('The refresh token has expired. Sign in again.', { code: 'login_expired' });
  const user = await findByUsername(issuer.db, token.userName);
  // The old server may have had both Bob and bob, of whom only one can have the name here.
  if (user?.username !== token.userName) throw ended('account_deleted');

  const copied = client.settings.requestClaims.filter((name) => typeof token.claims[name] === 'string');
  return startLogin(issuer, {
    client,
    user,
    source,
    scopes: grantedScopes(refresh.scope, stillAllowed(client, [...token.scopes])),
    via: onlyVia ?? 'refresh_token',
    requestClaims: Object.fromEntries(copied.map((name) => [name, String(token.claims[name])])),
    claim: (tx, loginId) => spend(tx, token, loginId),
  });
}

/** The access token goes too, or it would outlast a logout of the new login. The primary key settles any race. */
async function spend(tx: Tx, token: VerifiedToken, loginId: string): Promise<void> {
  const reason = await legacyRevocationReason(tx, token);
  if (reason !== undefined) throw ended(reason);
  for (const target of idsOf(token)) {
    if (await revokeLegacyId(tx, target, 'exchanged', loginId)) continue;
    throw ended((await tx.legacyRevocation.findFirst({ where: { kind: 'jti', target } }))?.reason);
  }
}
