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

/** The session that the cookie names, usable or not. */
export async function findSession({ issuer, cookies }: Browser, request: FastifyRequest): Promise<Session | undefined> {
  const [secret] = cookies.read(request, 'session');
  if (secret === undefined) return undefined;
  return (
    (await issuer.db.browserSession.findUnique({ where: { secretHash: digest(secret) }, include: { user: true } })) ??
    undefined
  );
}

/** Whatever ends all of a user's logins raises the credential version, and so ends the sessions too. */
export async function liveSession(browser: Browser, request: FastifyRequest): Promise<Session | undefined> {
  const session = await findSession(browser, request);
  const usable =
    session && session.expiresAt > new Date() && session.credentialVersion === session.user.credentialVersion;
  return usable && !stateRefusal(session.user) ? session : undefined;
}

/** Always sets a new secret. The same user keeps the session behind it, so that signing out still finds its logins. */
export async function beginSession(browser: Browser, reply: FastifyReply, user: User, source: Source): Promise<void> {
  const { db, config } = browser.issuer;
  const previous = await findSession(browser, reply.request);
  if (previous && previous.userId !== user.id) {
    await db.$transaction((tx) => endSession(tx, previous.id, previous.user, source));
    await browser.issuer.publish().catch(() => {});
  }
  const id = previous?.userId === user.id ? previous.id : randomUUID();
  const secret = randomBytes(32).toString('base64url');
  const now = Date.now();
  const update = {
    secretHash: digest(secret),
    credentialVersion: user.credentialVersion,
    authTime: new Date(now),
    expiresAt: new Date(now + config.auth.sessionTtl),
  };
  await db.$transaction(async (tx) => {
    await tx.browserSession.upsert({ where: { id }, update, create: { id, userId: user.id, ...update } });
    await audit(tx, { ...source, actor: user.username }, { type: 'session.started', subject: user.username });
  });
  browser.cookies.write(reply, 'session', secret);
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
