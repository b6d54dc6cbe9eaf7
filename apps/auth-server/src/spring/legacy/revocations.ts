import { foldName } from '@gatehouse/config';
import { type LegacyKey, legacySid } from '@gatehouse/spring';
import type { VerifiedToken } from '@gatehouse/tokens';
import { calculateJwkThumbprint, type JWK } from 'jose';
import type { Tx } from '../../database/database.js';
import { Prisma } from '../../generated/client.js';
import { FEED_ENTRIES } from './period.js';

// Except where it says so, none of these does anything unless an issuer has been started with `spring.legacyTokens`.
// The caller publishes.

type Kind = 'jti' | 'sid' | 'kid' | 'user' | 'client';

/** `targets` is a query. Returns how many were news. The lock keeps the end date from moving meanwhile. */
function record(tx: Tx, kind: Kind, targets: Prisma.Sql, reason: string, loginId?: string): Promise<number> {
  return tx.$executeRaw`
    WITH p AS (SELECT ends_at FROM legacy_period FOR SHARE),
    r AS (
      INSERT INTO legacy_revocations (kind, target, reason, login_id)
      SELECT ${kind}::text, t.target, ${reason}::text, ${loginId ?? null}::uuid FROM p, (${targets}) AS t (target)
      ON CONFLICT DO NOTHING RETURNING kind, target, reason)
    ${FEED_ENTRIES} FROM r, p`;
}

const just = (target: string): Prisma.Sql => Prisma.sql`SELECT ${target}::text`;

/** Returns whether that was news. `loginId` is the login that takes the token's place. */
export async function revokeLegacyId(tx: Tx, jti: string, reason: string, loginId?: string): Promise<boolean> {
  return (await record(tx, 'jti', just(jti), reason, loginId)) > 0;
}

export async function revokeLegacyName(tx: Tx, username: string, reason: string): Promise<void> {
  await record(tx, 'user', just(foldName(username)), reason);
}

/** Also before any issuer has been started with a legacy key. That start then puts it in the feed. */
export async function revokeLegacyNameAhead(tx: Tx, username: string, reason: string): Promise<void> {
  await revokeLegacyName(tx, username, reason);
  const data = { kind: 'user', target: foldName(username), reason };
  await tx.legacyRevocation.createMany({ data, skipDuplicates: true });
}

/** With `from`, only if the tokens would still work then. */
export async function revokeLegacyUser(tx: Tx, userId: string, reason: string, from?: Date): Promise<void> {
  const stillWorking = from ? Prisma.sql`AND ${from} < (SELECT ends_at FROM legacy_period)` : Prisma.empty;
  const name = Prisma.sql`SELECT name FROM sign_in_names WHERE user_id = ${userId}::uuid AND kind = 'username'`;
  await record(tx, 'user', Prisma.sql`${name} ${stillWorking}`, reason);
}

/** For the role's members who have one of `lost` in no other way. */
export async function revokeLegacyMembers(tx: Tx, role: string, lost: readonly string[]): Promise<void> {
  const names = Prisma.sql`
    SELECT n.name FROM user_roles member JOIN sign_in_names n ON n.user_id = member.user_id AND n.kind = 'username'
    WHERE member.role_name = ${role} AND EXISTS (SELECT 1 FROM legacy_period)
      AND NOT ARRAY(SELECT jsonb_array_elements_text(${JSON.stringify(lost)}::text::jsonb)) <@ ARRAY(
        SELECT unnest(authorities) FROM users WHERE id = member.user_id
        UNION ALL SELECT unnest(authorities) FROM roles JOIN user_roles held ON held.role_name = roles.name
        WHERE held.user_id = member.user_id AND roles.name <> ${role})`;
  await record(tx, 'user', names, 'authority_lost');
}

/** Its own tokens and its users'. */
export async function revokeLegacyClient(tx: Tx, clientId: string, reason: string): Promise<void> {
  await record(tx, 'client', just(clientId), reason);
}

/** What the client holds for this user or, without one, for itself. */
export async function revokeLegacyGrant(tx: Tx, clientId: string, reason: string, username?: string): Promise<void> {
  await record(tx, 'sid', just(legacySid(clientId, username)), reason);
}

/** A leaked signing key that is also the legacy key, under whatever `kid` it was imported. */
export async function revokeLegacyKey(tx: Tx, legacy: LegacyKey | undefined, publicJwk: unknown): Promise<void> {
  if (!legacy || legacy.kid !== (await calculateJwkThumbprint(publicJwk as JWK))) return;
  await record(tx, 'kid', just(legacy.kid), 'key_revoked');
}

export async function legacyRevocationReason(
  tx: Tx,
  { claims, kid, clientId, legacy }: VerifiedToken,
): Promise<string | undefined> {
  const targets = { jti: claims.jti, sid: claims.sid, kid, client: clientId, user: legacy?.user };
  const named = Object.entries(targets).flatMap(([kind, target]) => (target === undefined ? [] : [{ kind, target }]));
  return (await tx.legacyRevocation.findFirst({ where: { OR: named }, orderBy: { kind: 'desc' } }))?.reason;
}
