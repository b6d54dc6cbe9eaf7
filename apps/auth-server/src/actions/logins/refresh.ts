import { invalidGrant, loginEnded, loginExpired, type OAuthError, unavailable } from '../../platform/errors.js';
import { audit, type Source } from '../../records/audit/audit.js';
import type { Client } from '../../records/clients.js';
import { givingWay, lockForIssuing, patiently } from '../../records/locks.js';
import { endLogins } from '../../records/logins/end.js';
import { digest, familyOf } from '../../records/logins/refresh-tokens.js';
import { type FoundRefreshToken, findRefreshToken, rotate } from '../../records/logins/rotation.js';
import { grantedScopes, requireGrant, stillAllowed } from '../grants/allowed.js';
import { namedResources, resourcesOf } from '../grants/resources.js';
import type { GrantRequest } from '../parameters.js';
import type { Uses } from '../parts.js';
import { stateRefusal } from '../sign-in/states.js';
import { askTokenHook } from '../tokens/token-hook.js';
import { draftTokens, type Issued } from './issue.js';
import { type Issuing, startLogin } from './start.js';

/** How a login at the console began. It is refreshed only there, on the admin listener. */
export const VIA_CONSOLE = 'console';

const MAX_TRIES = 10;

const unknown = (): OAuthError => invalidGrant('The refresh token is unknown, or belongs to another client.');

export type Refreshing = Issuing & Uses<'direct' | 'log' | 'otherTokens'>;

/** RFC 6749 §6: a refresh's whole way. With `onlyVia` it takes only logins that began that way. */
export async function refreshLogin(parts: Refreshing, request: GrantRequest, onlyVia?: string): Promise<Issued> {
  const { client, parameters, source } = request;
  const token = parameters.require('refresh_token');
  const scope = onlyVia === VIA_CONSOLE ? undefined : parameters.get('scope');
  const { db, direct, config, hooks, otherTokens, waiversOf } = parts;
  const scopesOf = (earlier: { scopes: string[] }, through: Client): string[] =>
    grantedScopes(scope, stillAllowed(parts, through, earlier.scopes));

  const read = (): Promise<FoundRefreshToken | undefined> => findRefreshToken(direct, token, config.auth);

  const first = await read();
  const owner = first?.login;
  // A route that asks for no secret must not waive one that another server asked for.
  if (!owner && (onlyVia === undefined || client.secretHashes.length === 0)) {
    const next = await otherTokens?.exchange(db, client, token);
    const via = onlyVia ?? 'refresh_token';
    if (next)
      return startLogin(parts, {
        ...next,
        client,
        source,
        via,
        scopes: scopesOf(next, client),
        resources: resourcesOf(client, parameters),
      });
  }
  if (owner?.clientId !== client.id) throw unknown();
  if (onlyVia === undefined ? owner.via === VIA_CONSOLE : owner.via !== onlyVia) throw unknown();

  // The hook is asked before the token is used up, so that a hook that is down costs nobody their login. It is not
  // asked about a token that is no good, because its veto or a bad scope would then hide a replay.
  const vetted = !hooks.token || first?.standing === 'good';
  const question = { grantType: 'refresh_token', client, userId: owner.userId, source };
  const hookClaims =
    hooks.token && vetted ? await askTokenHook(parts, { ...question, scopes: scopesOf(owner, client) }) : undefined;

  // What was read is used at once or not at all, since tokens and accounts also expire by the clock.
  let fresh = hooks.token ? undefined : first;
  return patiently(async () => {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const found = fresh ?? (await read());
      fresh = undefined;
      if (!found?.client) throw unknown();
      const { login, user, client: current } = found;
      if (found.standing === 'replayed') {
        await refuseReplay(parts, token, found, source);
        continue;
      }
      if (login.endReason !== null) throw loginEnded(login.endReason);
      if (found.standing !== 'good' || !vetted) throw loginExpired();
      const refusal = stateRefusal(user);
      if (refusal) throw refusal;
      requireGrant(current, 'refresh_token');

      const { row } = found;
      // Only the client's secret makes reuse safe, and the front ends' route asks for none.
      const reuse = waiversOf?.(current.settings)?.reuseRefreshTokens && onlyVia === undefined && row.usedAt === null;
      const refresh = reuse ? undefined : { family: familyOf(token), parentHash: row.hash };
      const [scopes, targets] = [scopesOf(login, current), namedResources(current, parameters)];
      const issue = { login, client: current, user, scopes, targets, refresh, hookClaims };
      const { record, tokens } = draftTokens(config, issue);
      const generation = await rotate(direct, found, record, config.auth);
      if (generation !== undefined) return { ...tokens, generation, refreshToken: tokens.refreshToken ?? token };
      // Something has changed since the read, so all is judged again.
    }
    throw unavailable('database_unavailable', 'The login keeps changing, or the database is too slow.');
  });
}

/**
 * RFC 9700 §4.14.2: there is no telling the thief from the owner, so neither keeps the login. It returns only if
 * things look different under the lock.
 */
async function refuseReplay(
  parts: Refreshing,
  token: string,
  { login, user }: FoundRefreshToken,
  source: Source,
): Promise<void> {
  const { id: sid, clientId } = login;
  const ended = await givingWay(parts.db, async (tx) => {
    await lockForIssuing(tx, user.id, sid);
    if ((await tx.refreshToken.count({ where: { hash: digest(token), usedAt: null } })) > 0) return false;
    if ((await endLogins(tx, { ids: [sid] }, 'refresh_reuse')) === 0) return false;
    await audit(
      tx,
      { ...source, clientId },
      { type: 'login.refresh_reused', subject: user.username, details: { sid } },
    );
    return true;
  });
  if (!ended) return;
  parts.log.warn({ sid, client: clientId }, 'A refresh token was replayed, so its login was ended');
  // The refusal stands either way, and the sweeper publishes what is left.
  await parts.publish().catch(() => {});
  const extra = { code: 'login_ended', reason: 'refresh_reuse' };
  throw invalidGrant('The refresh token was used before, so the login has been ended. Sign in again.', extra);
}
