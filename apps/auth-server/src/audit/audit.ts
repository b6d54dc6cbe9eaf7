import type { FastifyRequest } from 'fastify';
import type { Tx } from '../database/database.js';
import type { Prisma } from '../generated/client.js';
import type { Issuer } from '../issuer.js';

/** Who is behind a request, as far as that is known. */
export interface Source {
  address: string | undefined;
  userAgent: string | undefined;
  /** A user's name or a client's id. */
  actor?: string;
  clientId?: string;
}

/** For what the issuer does by itself. */
export const ISSUER_ITSELF: Source = { address: undefined, userAgent: undefined, actor: 'gatehouse' };

export function sourceOf({ readOrigin }: Issuer, { raw, headers }: FastifyRequest): Source {
  return { address: readOrigin(raw).address, userAgent: headers['user-agent']?.slice(0, 512) };
}

export interface AuditEvent {
  /** Such as `login.failed`: the kind of thing, and what happened to it. */
  type: string;
  /** The name or id of what it happened to. */
  subject?: string;
  /** Never a password, secret, hash or token. */
  details?: Prisma.InputJsonObject;
}

/** Commits with the transaction, so there is no change without its record. */
export async function audit(tx: Tx, source: Source, ...events: AuditEvent[]): Promise<void> {
  const { actor, clientId, address, userAgent } = source;
  const data = events.map(({ type, subject, details = {} }) => ({
    type,
    subject,
    details,
    actor,
    clientId,
    address,
    userAgent,
  }));
  // Prisma compiles a createMany anew each time, which a login would notice.
  await tx.$executeRaw`
    INSERT INTO audit_events (type, subject, details, actor, client_id, address, user_agent)
    SELECT * FROM jsonb_to_recordset(${JSON.stringify(data, storable)}::text::jsonb)
      AS (type text, subject text, details jsonb, actor text, "clientId" text, address text, "userAgent" text)`;
}

/** PostgreSQL takes neither NUL nor a lone surrogate, and a record must not fail for either. */
function storable(_key: string, value: unknown): unknown {
  return typeof value === 'string' ? value.replace(/[\0\p{Cs}]/gu, '\uFFFD') : value;
}
