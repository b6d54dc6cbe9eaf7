import type { Tx } from '../database/database.js';
import { Prisma } from '../generated/client.js';

/** Revokes the recorded tokens `t` of logins `l` that meet the condition. The logins stay, so a refresh brings new ones. */
async function revokeWhere(tx: Tx, condition: Prisma.Sql, reason: string): Promise<void> {
  await tx.$executeRaw`
    WITH revoked AS (
      DELETE FROM access_tokens t USING logins l
      WHERE l.id = t.login_id AND l.end_reason IS NULL AND ${condition} RETURNING t.jti, t.expires_at)
    INSERT INTO revocations (kind, target, reason, expires_at) SELECT 'jti', jti::text, ${reason}, expires_at FROM revoked`;
}

const ofUser = (userId: string): Prisma.Sql => Prisma.sql`l.user_id = ${userId}::uuid`;

/** After a change, revokes the tokens that carry one of `candidates` which their user no longer has in any way. */
export function revokeLostAuthorities(tx: Tx, candidates: readonly string[], userId?: string): Promise<void> {
  const condition = Prisma.sql`${userId === undefined ? Prisma.sql`true` : ofUser(userId)}
    AND t.authorities && ARRAY(SELECT jsonb_array_elements_text(${JSON.stringify(candidates)}::text::jsonb))
    AND NOT t.authorities <@ ARRAY(
      SELECT unnest(authorities) FROM users WHERE id = l.user_id
      UNION ALL SELECT unnest(r.authorities || ('ROLE_' || r.name))
      FROM user_roles ur JOIN roles r ON r.name = ur.role_name WHERE ur.user_id = l.user_id)`;
  return revokeWhere(tx, condition, 'authority_lost');
}

/** All the user's tokens, or those that expire after `after`. */
export function revokeTokensOfUser(tx: Tx, userId: string, reason: string, after: Date = new Date(0)): Promise<void> {
  return revokeWhere(tx, Prisma.sql`${ofUser(userId)} AND t.expires_at > ${after}`, reason);
}

export function revokeTokensOfClient(tx: Tx, clientId: string, reason: string): Promise<void> {
  return revokeWhere(tx, Prisma.sql`l.client_id = ${clientId}`, reason);
}
