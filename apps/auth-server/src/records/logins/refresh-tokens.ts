import { hash, randomBytes } from 'node:crypto';
import type { AccessClaims } from '@gatehouse/tokens';
import type { Login } from '../../generated/client.js';
import type { Tx } from '../../platform/database/database.js';

// A refresh token is a family, shared by all tokens of its login, a secret of its own, and a checksum. The family
// makes a replay known however old it is, with no row kept for it. The checksum keeps a mangled token from passing
// for a replay.
const FAMILY_LENGTH = 24;
const CHECKSUM_LENGTH = 8;
const SHAPE = /^[\w-]{64}$/;

export const digest = (text: string): string => hash('sha256', text, 'base64url');
export const newFamily = (): string => randomBytes(18).toString('base64url');
export const familyOf = (token: string): string => token.slice(0, FAMILY_LENGTH);

const withChecksum = (body: string): string => body + digest(body).slice(0, CHECKSUM_LENGTH);

export function newRefreshToken(family: string): string {
  return withChecksum(family + randomBytes(24).toString('base64url'));
}

export function isRefreshToken(text: string): boolean {
  return SHAPE.test(text) && withChecksum(text.slice(0, -CHECKSUM_LENGTH)) === text;
}

export async function findLoginOf(tx: Tx, token: string): Promise<Login | null> {
  return isRefreshToken(token) ? tx.login.findUnique({ where: { refreshFamily: digest(familyOf(token)) } }) : null;
}

export interface TokenRecord {
  loginId: string;
  claims: AccessClaims;
  /** The new refresh token, and the hash of the one that it follows. */
  refreshToken: string | undefined;
  parentHash: string | undefined;
  refreshExpiry: Date;
}

/**
 * The end of a `WITH` that records tokens, and gives the access token's generation. What comes before it defines
 * `allowed`. Without a row in that, nothing is recorded and nothing is given. It takes `valuesOf` as $1 to $7.
 */
export const RECORDING = `access AS (
    INSERT INTO access_tokens (jti, login_id, authorities, expires_at, generation)
    SELECT $2::uuid, $1::uuid, ARRAY(SELECT jsonb_array_elements_text($3::text::jsonb)), $4::timestamptz,
      (SELECT value FROM generation WHERE id = 1) FROM allowed
    RETURNING generation, expires_at
  ), refresh AS (
    INSERT INTO refresh_tokens (hash, login_id, parent_hash, expires_at)
    SELECT $5::text, $1::uuid, $6::text, $7::timestamptz FROM allowed WHERE $5::text IS NOT NULL
  )
  UPDATE logins l SET tokens_expire_by = GREATEST(l.tokens_expire_by, access.expires_at),
    expires_at = GREATEST(l.expires_at, access.expires_at, $7::timestamptz), generation = access.generation
  FROM access WHERE id = $1::uuid RETURNING l.generation`;

export function valuesOf({ loginId, claims, refreshToken, parentHash, refreshExpiry }: TokenRecord): unknown[] {
  const access = [claims.jti, JSON.stringify(claims.authorities), new Date(claims.exp * 1000)];
  return [loginId, ...access, refreshToken ? digest(refreshToken) : null, parentHash ?? null, refreshExpiry];
}

/** Returns the access token's generation. */
export async function recordTokens(tx: Tx, record: TokenRecord): Promise<number> {
  const text = `WITH allowed AS (SELECT), ${RECORDING}`;
  const [{ generation }] = await tx.$queryRawUnsafe<[{ generation: number }]>(text, ...valuesOf(record));
  return generation;
}
