import { isIP } from 'node:net';
import { networkOf } from '@gatehouse/http';
import { z } from 'zod';
import type { AdminApi } from '../admin/app.js';
import { commit } from '../admin/change.js';
import { audit } from '../audit/audit.js';
import type { Issuer } from '../issuer.js';
import { unlock } from './lockout.js';

const lockView = z.object({
  username: z.string().nullable().describe('Null when every account is locked for the address.'),
  address: z.string().nullable().describe('Null when the account is locked for every address.'),
  until: z.date(),
});

/** The timed locks for guessing. A user's is lifted by `locked: false` on the user. */
export function lockoutRoutes(api: AdminApi, issuer: Issuer): void {
  const { perAccountAndAddress, perAccount, perAddress } = issuer.config.auth.lockout;
  const list = {
    summary: 'List up to 500 locks for guessing',
    response: { 200: z.object({ items: z.array(lockView) }) },
  };
  api.get('/lockouts', { schema: list }, async () => ({
    items: await issuer.db.$queryRaw<Array<z.output<typeof lockView>>>`
      SELECT u.username, nullif(f.address, '') AS address, f.expires_at AS until
      FROM failure_counts f LEFT JOIN users u ON u.id = CASE WHEN length(f.account) = 36 THEN f.account::uuid END
      WHERE f.expires_at > now() AND (f.account = '' OR u.id IS NOT NULL) AND f.count >= CASE
        WHEN f.account = '' THEN ${perAddress}::int WHEN f.address = '' THEN ${perAccount}::int
        ELSE ${perAccountAndAddress}::int END
      ORDER BY f.expires_at DESC LIMIT 500`,
  }));

  const params = z.object({
    address: z
      .string()
      .refine((text) => isIP(text.replace(/(?<=::)\/64$/, '')) !== 0, 'expected an IP address, or a listed IPv6 /64.'),
  });
  api.delete(
    '/lockouts/:address',
    { schema: { summary: 'Lift the locks on an address', params } },
    async (request, reply) => {
      const address = networkOf(request.params.address);
      await commit(issuer, request, async (tx, source) => {
        await unlock(tx, { address });
        await audit(tx, source, { type: 'address.unlocked', subject: address });
      });
      return reply.code(204).send();
    },
  );
}
