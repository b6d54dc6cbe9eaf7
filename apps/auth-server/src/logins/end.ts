import { notFound } from '../admin/errors.js';
import { audit, type Source } from '../audit/audit.js';
import type { Tx } from '../database/database.js';
import { lockUser } from '../database/locks.js';
import type { Prisma } from '../generated/client.js';
import { type Revocation, revoke } from '../revocations/revoke.js';
import { revokeLegacyUser } from '../spring/legacy/revocations.js';
import { isLoginId } from './views.js';

export type LoginFilter = Pick<Prisma.LoginWhereInput, 'id' | 'userId' | 'clientId' | 'sessionId'>;

/** Ends the logins and revokes their access tokens. Returns how many were still going. */
export async function endLogins(tx: Tx, filter: LoginFilter, reason: string): Promise<number> {
  // The update waits for a refresh that holds the row, so the tokens read after it include that refresh's.
  const logins = await tx.login.updateManyAndReturn({
    where: { ...filter, endReason: null },
    data: { endReason: reason },
    select: { id: true, tokensExpireBy: true },
  });
  const tokens = await tx.accessToken.findMany({
    where: { loginId: { in: logins.map(({ id }) => id) } },
    select: { jti: true, expiresAt: true },
  });
  await revoke(tx, [
    ...logins.map(
      ({ id, tokensExpireBy }): Revocation => ({ kind: 'sid', target: id, reason, expiresAt: tokensExpireBy }),
    ),
    // The sid is enough for a gateway. These are for services that look up only the jti.
    ...tokens.map(({ jti, expiresAt }): Revocation => ({ kind: 'jti', target: jti, reason, expiresAt })),
  ]);
  return logins.length;
}

/** Ends all of a user's logins, including any whose password is being compared right now. */
export async function endAllLogins(tx: Tx, userId: string, reason: string): Promise<number> {
  await lockUser(tx, userId);
  await tx.user.updateMany({ where: { id: userId }, data: { credentialVersion: { increment: 1 } } });
  await revokeLegacyUser(tx, userId, reason);
  return endLogins(tx, { userId }, reason);
}

/** For a person who names a login. One that has ended already is no error, so that the request can be repeated. */
export async function endOneLogin(
  tx: Tx,
  where: { id: string; userId?: string },
  reason: string,
  source: Source,
): Promise<void> {
  const login = isLoginId(where.id)
    ? await tx.login.findFirst({
        where,
        select: { userId: true, sessionId: true, user: { select: { username: true } } },
      })
    : null;
  if (!login) throw notFound('login');
  await lockUser(tx, login.userId);
  if ((await endLogins(tx, where, reason)) === 0) return;
  // Or the browser would get a new login without being asked for a password. A client's own revocation means less.
  if (login.sessionId !== null && reason !== 'revoked') {
    await tx.browserSession.updateMany({ where: { id: login.sessionId }, data: { expiresAt: new Date() } });
  }
  await audit(tx, source, { type: 'login.ended', subject: login.user.username, details: { sid: where.id, reason } });
}
