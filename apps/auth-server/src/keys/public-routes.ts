import { shareRuns } from '@gatehouse/feed';
import type { FastifyInstance } from 'fastify';
import type { Issuer } from '../issuer.js';

const PUBLISHED = ['active', 'next', 'retiring'];

export function publicKeyRoutes(app: FastifyInstance, { db }: Issuer): void {
  // Read afresh: a gateway asks because it met a new kid, and may only ask again a second later.
  const keySet = shareRuns(async (): Promise<string> => {
    const rows = await db.signingKey.findMany({
      where: { state: { in: PUBLISHED } },
      orderBy: [{ state: 'asc' }, { publishedAt: 'desc' }],
      select: { publicJwk: true },
    });
    return JSON.stringify({ keys: rows.map(({ publicJwk }) => publicJwk) });
  });

  for (const path of ['/getPublicKey', '/.well-known/jwks.json']) {
    app.get(path, async (_request, reply) => {
      const body = await keySet();
      return reply.type('application/json').header('cache-control', 'public, max-age=60').send(body);
    });
  }
}
