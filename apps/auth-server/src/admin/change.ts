import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Source } from '../audit/audit.js';
import type { Tx } from '../database/database.js';
import { lockAllUsers } from '../database/locks.js';
import type { Issuer } from '../issuer.js';
import { OAuthError, tokenRefusal } from '../oauth/errors.js';
import { revocationReason } from '../revocations/revoke.js';
import type { AdminApi } from './app.js';
import { invalidField } from './errors.js';
import { hasAdministrator } from './last-administrator.js';
import { storable } from './paging.js';

export type Work<T> = (tx: Tx, source: Source) => Promise<T>;

const LAST_ADMINISTRATOR = 'This would leave nobody who can use the admin API. Add another administrator first.';

/** The guard ran before the body was read and a lock was free, and the caller may have been removed since. */
export async function assertStillAdministrator(tx: Tx, request: FastifyRequest): Promise<void> {
  if (await revocationReason(tx, request.adminToken))
    throw tokenRefusal('token_revoked', 'The token has been revoked.');
}

/** Makes a change while no login is being issued, so that none slips past it. All of it commits, or none. */
export function commit<T>({ db, config }: Issuer, request: FastifyRequest, work: Work<T>): Promise<T> {
  return db.$transaction(async (tx) => {
    await lockAllUsers(tx);
    await assertStillAdministrator(tx, request);
    const hadOne = await hasAdministrator(tx, config.auth);
    const result = await work(tx, request.administrator);
    if (hadOne && !(await hasAdministrator(tx, config.auth)))
      throw new OAuthError(409, 'conflict', LAST_ADMINISTRATOR, { code: 'last_administrator' });
    return result;
  });
}

/** Like `commit`, and returns only when the change holds on every gateway and issuer. */
export async function change<T>(issuer: Issuer, request: FastifyRequest, work: Work<T>): Promise<T> {
  const result = await commit(issuer, request, work);
  await issuer.publish();
  return result;
}

export interface Deletion {
  /** Such as `/users`. */
  path: string;
  parameter: string;
  verb?: string;
  /** Throws `notFound` if there is no such thing. */
  remove(tx: Tx, id: string, source: Source): Promise<unknown>;
  /** Runs once after all removals. */
  afterwards?(tx: Tx): Promise<unknown>;
}

const isNotFound = (error: unknown): boolean => error instanceof OAuthError && error.status === 404;

const ids = z
  .array(z.union([storable, z.int().transform(String)]))
  .min(1, 'needs at least one id.')
  .max(1000, 'takes at most 1000 ids.');

/** `DELETE {path}/{id}`, and `POST {path}/batch-delete`, which deletes all or none. */
export function deletionRoutes(
  api: AdminApi,
  issuer: Issuer,
  { path, parameter, verb = 'Delete', remove, afterwards }: Deletion,
): void {
  const params = z.object({ [parameter]: storable });
  api.delete(`${path}/:${parameter}`, { schema: { summary: `${verb} one`, params } }, async (request, reply) => {
    await change(issuer, request, async (tx, source) => {
      await remove(tx, request.params[parameter] ?? '', source);
      await afterwards?.(tx);
    }).catch(async (error) => {
      // This may be the repeat of a deletion that got a 503, and "gone" must then hold on the gateways too.
      if (isNotFound(error)) await issuer.publish();
      throw error;
    });
    return reply.code(204).send();
  });

  const schema = {
    summary: `${verb} several, or none`,
    body: z.strictObject({ ids }),
    response: { 200: z.object({ deleted: z.int() }) },
  };
  api.post(`${path}/batch-delete`, { schema }, (request) =>
    change(issuer, request, async (tx, source) => {
      const unique = new Set(request.body.ids);
      for (const id of unique) {
        await remove(tx, id, source).catch((error) => {
          throw isNotFound(error)
            ? invalidField(`ids[${request.body.ids.indexOf(id)}]`, `${error.message} Nothing was changed.`)
            : error;
        });
      }
      await afterwards?.(tx);
      return { deleted: unique.size };
    }),
  );
}
