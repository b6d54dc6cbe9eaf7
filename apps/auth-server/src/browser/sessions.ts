import { randomBytes, randomUUID } from 'node:crypto';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { stateRefusal } from '../accounts/states.js';
import { audit, type Source } from '../audit/audit.js';
import type { Tx } from '../database/database.js';
import { lockUser } from '../database/locks.js';
import type { BrowserSession, User } from '../generated/client.js';
import { endLogins } from '../logins/end.js';
import { digest } from '../logins/refresh-tokens.js';
import type { Browser } from './browser.js';

export type Session = BrowserSession & { user: User };

/** The sessions that the cookies name, usable or not, newest first. Tabs that sign in together begin one each. */
export async function findSessions({ issuer, cookies }: Browser, request: FastifyRequest): Promise<Session[]> {
  const secrets = cookies.read(request, 'session');
  if (secrets.length === 0) return [];
  return issuer.db.browserSession.findMany({
    where: { secretHash: { in: secrets.map(digest) } },
    include: { user: true },
    orderBy: { authTime: 'desc' },
  });
}

/** Whatever ends all of a user's logins raises the credential version, and so ends the sessions too. */
export async function liveSession(browser: Browser, request: FastifyRequest): Promise<Session | undefined> {
  const [session] = await findSessions(browser, request);
  const usable =
    session && session.expiresAt > new Date() && session.credentialVersion === session.user.credentialVersion;
  return usable && !stateRefusal(session.user) ? session : undefined;
}

/** Always sets a new secret. The same user keeps the session behind it, so that signing out still finds its logins. */
export async function beginSession(browser: Browser, reply: FastifyReply, user: User, source: Source): Promise<void> {
  const { db, config } = browser.issuer;
  const previous = await findSessions(browser, reply.request);
  const [kept, ...merged] = previous.filter(({ userId }) => userId === user.id);
  for (const other of previous.filter(({ userId }) => userId !== user.id)) {
    await db.$transaction((tx) => endSession(tx, other.id, other.user, source));
    await browser.issuer.publish().catch(() => {});
  }
  const secret = randomBytes(32).toString('base64url');
  const now = Date.now();
  const data = {
    secretHash: digest(secret),
    credentialVersion: user.credentialVersion,
    authTime: new Date(now),
    expiresAt: new Date(now + config.auth.sessionTtl),
  };
  await db.$transaction(async (tx) => {
    await lockUser(tx, user.id);
    // Not if another tab has just renewed it: that tab needs the secret that it was given.
    const renewed =
      kept && (await tx.browserSession.updateMany({ where: { secretHash: kept.secretHash }, data })).count;
    const id = renewed ? kept.id : randomUUID();
    if (!renewed) await tx.browserSession.createMany({ data: { id, userId: user.id, ...data } });
    for (const { id: sessionId } of merged) {
      await tx.login.updateMany({ where: { userId: user.id, sessionId }, data: { sessionId: id } });
      await tx.browserSession.deleteMany({ where: { id: sessionId } });
    }
    await audit(tx, { ...source, actor: user.username }, { type: 'session.started', subject: user.username });
  });
  browser.cookies.clear(reply, 'session');
  browser.cookies.add(reply, 'session', secret);
}

/** Logins outlive the session that they came from. */
export async function hasAnythingToEnd(tx: Tx, id: string, userId: string): Promise<boolean> {
  if ((await tx.browserSession.count({ where: { id } })) > 0) return true;
  return (await tx.login.count({ where: { userId, sessionId: id, endReason: null } })) > 0;
}

/** Ends a session and every login that came from it. The caller publishes. */
export async function endSession(
  tx: Tx,
  id: string,
  user: Pick<User, 'id' | 'username'>,
  source: Source,
): Promise<void> {
  // A code that is being exchanged holds this lock, so its login is either found here or finds the session gone.
  await lockUser(tx, user.id);
  const { count } = await tx.browserSession.deleteMany({ where: { id } });
  const logins = await endLogins(tx, { userId: user.id, sessionId: id }, 'logout');
  if (count + logins > 0)
    await audit(
      tx,
      { ...source, actor: user.username },
      { type: 'session.ended', subject: user.username, details: { logins } },
    );
}
