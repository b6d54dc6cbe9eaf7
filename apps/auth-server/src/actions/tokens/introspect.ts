import { lifetimeProblem } from '@gatehouse/tokens';
import type { Client } from '../../records/clients.js';
import { endOfLogin } from '../../records/logins/logins.js';
import { isRefreshToken } from '../../records/logins/refresh-tokens.js';
import { findRefreshToken } from '../../records/logins/rotation.js';
import { stillAllowed } from '../grants/allowed.js';
import type { Uses } from '../parts.js';
import { stateRefusal } from '../sign-in/states.js';
import { ignoreBadToken, revocationReason, type Verifying, verifyAnyToken } from './verify.js';

type Describing = Verifying & Uses<'direct' | 'waiversOf'>;
type Description = { client_id: string } & Record<string, unknown>;

/** RFC 7662. */
export async function introspect(parts: Describing, client: Client, text: string): Promise<object> {
  const found = await (isRefreshToken(text) ? describeRefreshToken : describeAccessToken)(parts, text);
  // §2.2: a token that the caller may not know about is reported as inactive.
  const visible = found && (found.client_id === client.id || client.settings.introspect);
  return visible ? { ...found, active: true } : { active: false };
}

async function describeAccessToken(parts: Verifying, text: string): Promise<Description | undefined> {
  const token = await verifyAnyToken(parts, text).catch(ignoreBadToken);
  if (!token || lifetimeProblem(token.claims, 0) || (await revocationReason(parts, parts.db, token))) return undefined;
  return { ...token.claims, scope: [...token.scopes].join(' '), username: token.userName, token_type: 'bearer' };
}

async function describeRefreshToken(parts: Describing, text: string): Promise<Description | undefined> {
  const { direct, config } = parts;
  const found = await findRefreshToken(direct, text, config.auth);
  if (found?.standing !== 'good') return undefined;
  const { login, row, user, client } = found;
  // Active means that a refresh would work now, and the scope is what that would give.
  if (stateRefusal(user) || !client?.settings.grants.includes('refresh_token')) return undefined;
  const ends = [row.expiresAt, user.expiresAt, user.passwordExpiresAt].map((time) => time?.getTime() ?? Infinity);
  return {
    iss: config.issuer,
    sub: login.userId,
    username: user.username,
    client_id: login.clientId,
    sid: login.id,
    scope: stillAllowed(parts, client, login.scopes).join(' '),
    exp: Math.floor(Math.min(...ends, endOfLogin(login, config.auth)) / 1000),
  };
}
