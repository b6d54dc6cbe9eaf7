import { randomUUID } from 'node:crypto';
import { type AccessClaims, lifetimeProblem, readUnverified, secretKind, TokenError } from '@gatehouse/tokens';
import { invalidField, OAuthError } from '../../platform/errors.js';
import { CONSOLE_CLIENT, signsUsersIn } from '../../records/accounts/administrators.js';
import { hasMultiple, listFactors } from '../../records/accounts/factors.js';
import { findByUsername, type UserWithRoles } from '../../records/accounts/users.js';
import { type Client, findActiveClients, findClient } from '../../records/clients.js';
import { findStoredKey } from '../../records/keys/key-set.js';
import { openApiKey } from '../credentials/api-keys.js';
import { openSession } from '../credentials/sessions.js';
import type { Uses } from '../parts.js';
import { isAdmitted } from '../registration/bounds.js';
import { stateRefusal } from '../sign-in/states.js';
import { accessClaims } from './claims.js';
import { revocationReason, type Verifying, verifyAnyToken } from './verify.js';

/** What a gateway finds when it checks a token, in a form that can travel as JSON. */
export type Finding =
  | { claims: AccessClaims; secondFactor?: boolean }
  | { code: TokenError['code'] | 'token_revoked' | 'token_missing'; description: string; reason?: string };

export interface Callers {
  /** One for each client that the token could come through. */
  tokens: Finding[];
  notes: string[];
}

export interface Named {
  username?: string;
  clientId?: string;
  /** All that the client may have, when absent. */
  scopes?: string[];
  /** When absent, whether the user has one. */
  secondFactor?: boolean;
}

type Imagining = Uses<'db' | 'config' | 'waiversOf'>;

const revoked = (reason: string, description = 'The token has been revoked.'): Finding => ({
  code: 'token_revoked',
  description,
  reason,
});

/** From the database, which is what the feed tells a gateway. */
export async function inspect(parts: Verifying, text: string): Promise<Finding> {
  const { config, db } = parts;
  const kind = secretKind(text);
  if (kind === 'apiKey' || kind === 'session') return inspectStanding(parts, kind, text);
  const assertInTime = (claims: AccessClaims): void => {
    const late = lifetimeProblem(claims, config.gateway.clockTolerance);
    if (late) throw late;
  };
  try {
    const token = await verifyAnyToken(parts, text).catch(async (error) => {
      if (!(error instanceof TokenError) || error.unknownKid === undefined) throw error;
      // Without the key a gateway still says whether the token has expired, or its key was revoked.
      assertInTime(readUnverified(text, config.issuer).claims);
      if (!(await findStoredKey(db, error.unknownKid))?.revoked) throw error;
      return undefined;
    });
    if (!token) return revoked('key_revoked');
    assertInTime(token.claims);
    const reason = await revocationReason(parts, db, token);
    return reason === undefined
      ? { claims: token.claims, secondFactor: token.secondFactor || undefined }
      : revoked(reason);
  } catch (error) {
    if (error instanceof TokenError) return { code: error.code, description: error.message };
    throw error;
  }
}

/** What a gateway would be given for an API key or a session's cookie, though nothing is issued. */
async function inspectStanding(parts: Imagining, kind: 'apiKey' | 'session', text: string): Promise<Finding> {
  try {
    const found = await (kind === 'apiKey' ? openApiKey(parts, text) : openSession(parts, parts.db, text));
    const user = 'key' in found ? (found.key.user ?? undefined) : found.user;
    const refusal = user && stateRefusal({ ...user, passwordExpiresAt: null });
    if (refusal) throw refusal;
    const methods = 'login' in found ? found.login.methods : [];
    const claims = accessClaims(parts.config, { ...found, user, methods, sid: randomUUID() });
    return { claims, secondFactor: hasMultiple(methods) || undefined };
  } catch (error) {
    if (error instanceof TokenError) return { code: error.code, description: error.message };
    if (error instanceof OAuthError) return revoked(error.extra.reason ?? error.extra.code ?? '', error.message);
    throw error;
  }
}

/** The tokens that a stored user or client would be issued now. */
export async function imagine(parts: Imagining, named: Named): Promise<Callers> {
  const { username, clientId, scopes } = named;
  const { db, config } = parts;
  const user = username === undefined ? undefined : ((await findByUsername(db, username)) ?? undefined);
  if (username !== undefined && !user) throw invalidField('username', 'there is no such user.');
  const client = clientId === undefined ? undefined : await findClient(db, clientId);
  if (clientId !== undefined && !client) throw invalidField('clientId', 'there is no such client.');
  if (!user && !client) return { tokens: [], notes: [] };

  const notes: string[] = [];
  const state = user && stateRefusal(user);
  if (state) notes.push(`This user cannot sign in. ${state.message}`);
  // An expired password ends no login.
  if (state && state.extra.code !== 'password_expired')
    return { tokens: [revoked(state.extra.code ?? '', `${state.message} Its tokens no longer count.`)], notes };
  if (user && config.auth.hooks.token) notes.push('The token hook was not asked. It may add claims, or refuse.');
  const secondFactor = user && (named.secondFactor ?? (await listFactors(db, user.id)).length > 0);
  if (secondFactor && !named.secondFactor)
    notes.push('This user has a second factor, and is taken to have signed in with it.');
  const through = (one: Client): Finding => ({
    ...tokenThrough(parts, one, user, scopes),
    ...(secondFactor && { secondFactor }),
  });
  if (client) return { tokens: [through(client)], notes };

  const tokens = (await findActiveClients(db))
    .filter(({ id }) => id !== CONSOLE_CLIENT)
    .sort((one, other) => one.id.localeCompare(other.id))
    .map(through)
    .filter((token) => 'claims' in token);
  if (tokens.length === 0) {
    const description = `No client can give this user a token${scopes ? ' with these scopes' : ''}.`;
    return { tokens: [{ code: 'token_missing', description }], notes };
  }
  const tried =
    tokens.length === 1
      ? `the token comes through ${tokens[0]?.claims.client_id}`
      : `${tokens.length} clients were tried`;
  return { tokens, notes: [`With no client named, ${tried}.`, ...notes] };
}

function tokenThrough(parts: Imagining, client: Client, user?: UserWithRoles, asked?: string[]): Finding {
  const [{ config, waiversOf }, { id, settings }] = [parts, client];
  const none = (why: string): Finding => ({ code: 'token_missing', description: `The client ${id} ${why}.` });
  if (!settings.enabled) return revoked('client_disabled', `The client ${id} is disabled. Its tokens no longer count.`);
  if (!isAdmitted(config.auth.registration, client))
    return none('registered itself, which auth.registration no longer allows');
  if (user && !settings.gateway && !signsUsersIn({ id, ...settings }, config.auth))
    return none('has no grant that signs users in');
  if (!user && !settings.grants.includes('client_credentials'))
    return none('lacks the grant client_credentials, and so has no token of its own');
  const beyond = waiversOf?.(settings)?.anyScope ? undefined : asked?.find((scope) => !settings.scopes.includes(scope));
  if (beyond !== undefined) return none(`cannot get a token with the scope ${beyond}`);
  const scopes = asked?.length ? asked : settings.scopes;
  return { claims: accessClaims(config, { client, user, sid: randomUUID(), scopes }) };
}
