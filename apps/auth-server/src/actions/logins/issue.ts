import type { Config } from '@gatehouse/config';
import type { AccessClaims, Lineage } from '@gatehouse/tokens';
import type { Login } from '../../generated/client.js';
import type { Tx } from '../../platform/database/database.js';
import { invalidGrant } from '../../platform/errors.js';
import { hasMultiple } from '../../records/accounts/factors.js';
import type { UserWithRoles } from '../../records/accounts/users.js';
import type { Client } from '../../records/clients.js';
import { endOfLogin, UNATTENDED, VIA_IMPERSONATION } from '../../records/logins/logins.js';
import { newRefreshToken, recordTokens, type TokenRecord } from '../../records/logins/refresh-tokens.js';
import { audiencesWithin } from '../grants/resources.js';
import { isRequiredOf } from '../sign-in/required.js';
import { accessClaims, type IssuedClaims, impersonated } from '../tokens/claims.js';
import { requireSmall } from '../tokens/size.js';
import { claimsForIdToken } from '../tokens/user-info.js';

/** Tokens that are on record, and can therefore be signed and handed out. */
export interface Issued {
  claims: IssuedClaims;
  refreshToken?: string;
  /** Of a user's token: which cutoffs came before it. */
  generation?: number;
  from?: Lineage;
  secondFactor?: boolean;
  /** When its login lapses unless it is refreshed. */
  loginExpiry?: Date;
  /** Set for a login from a browser's code, which can have an ID token. */
  authTime?: Date;
  nonce?: string;
  /** What that ID token says about the user. */
  about?: object;
}

export interface Issue {
  login: Login;
  client: Client;
  user: UserWithRoles;
  scopes: readonly string[];
  /** The services that this token is asked for. */
  targets?: readonly string[];
  refresh: { family: string; parentHash?: string } | undefined;
  hookClaims: object | undefined;
  /** The token expires no later than this. */
  notAfter?: Date | null;
}

const WITH_ID_TOKEN = ['authorization_code', 'device_code'];

/** Records a login's next tokens. The caller holds the locks, so whoever ends the login later finds them. */
export async function issueTokens(tx: Tx, config: Config, issue: Issue): Promise<Issued> {
  const { record, tokens } = draftTokens(config, issue);
  return { ...tokens, generation: await recordTokens(tx, record) };
}

/** A login's next tokens. They may be handed out only once `record` has been written. */
export function draftTokens(config: Config, issue: Issue): { record: TokenRecord; tokens: Issued } {
  const { login, client, user, scopes, refresh, hookClaims } = issue;
  // The user has gained a role since, or the setting is new. Where they signed in from was judged at that time.
  if (!hasMultiple(login.methods) && !UNATTENDED.includes(login.via) && isRequiredOf(config.auth, user) === true)
    throw invalidGrant('This account now needs a second factor. Sign in again.', { code: 'second_factor_required' });
  const notAfter = endOfLogin(login, config.auth);
  const extras = {
    hookClaims,
    methods: login.methods,
    requestClaims: (login.requestClaims ?? undefined) as object | undefined,
  };
  const ends = Math.min(notAfter, user.expiresAt?.getTime() ?? notAfter, issue.notAfter?.getTime() ?? notAfter);
  const audiences = audiencesWithin(client, login.resources, issue.targets);
  const own = accessClaims(config, { client, user, sid: login.id, scopes, audiences, notAfter: ends, ...extras });
  const claims = login.via === VIA_IMPERSONATION ? impersonated(own) : own;
  // Saving a user checks this too, but a hook or a later change to the client can add to the token.
  requireSmall(claims);

  const usual = client.settings.refreshTokenTtl ?? config.auth.refreshTokenTtl;
  const lifetime = login.remember ? Math.max(usual, config.auth.login?.rememberFor ?? 0) : usual;
  const authTime = (WITH_ID_TOKEN.includes(login.via) && login.authTime) || undefined;
  // An app's own session outlasts the token, and a logout must still find the login to tell the app.
  const followed = authTime && client.settings.backchannelLogoutUri !== undefined;
  const renewable = refresh !== undefined || login.credential !== null || followed;
  const refreshExpiry = renewable ? new Date(Math.min(Date.now() + lifetime, notAfter)) : new Date(claims.exp * 1000);
  const refreshToken = refresh && newRefreshToken(refresh.family);
  const record = { loginId: login.id, claims, refreshToken, parentHash: refresh?.parentHash, refreshExpiry };
  const about = authTime && claimsForIdToken(issue);
  const secondFactor = hasMultiple(login.methods);
  return { record, tokens: { claims, refreshToken, authTime, about, loginExpiry: refreshExpiry, secondFactor } };
}

/** Records a token that was made from another of its login, and returns its generation. The caller holds the locks. */
export function recordDerived(tx: Tx, claims: AccessClaims): Promise<number> {
  const refreshExpiry = new Date(claims.exp * 1000);
  return recordTokens(tx, {
    loginId: claims.sid,
    claims,
    refreshToken: undefined,
    parentHash: undefined,
    refreshExpiry,
  });
}
