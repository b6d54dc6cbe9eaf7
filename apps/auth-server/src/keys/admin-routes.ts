import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { AdminApi } from '../admin/app.js';
import { assertStillAdministrator } from '../admin/change.js';
import { conflict, invalidField, notFound } from '../admin/errors.js';
import { audit } from '../audit/audit.js';
import type { Tx } from '../database/database.js';
import { lockKeys } from '../database/locks.js';
import type { Issuer } from '../issuer.js';
import { revokeLegacyKey } from '../spring/legacy/revocations.js';
import { readPrivateKey } from './import.js';
import { KEY_STATES, type KeyState, type NewKey, publishNext, revokeKey, rotate, usableKeys } from './lifecycle.js';
import { generateKey, type KeyMaterial, toMaterial } from './material.js';
import { nextRotation } from './schedule.js';

const kidSchema = z
  .string()
  .regex(/^[\w.:@+=-]{1,128}$/, 'may hold only letters, digits and _.:@+=-, up to 128.')
  // Clients resolve these away in a URL, so such a key could never be revoked.
  .regex(/^(?!\.\.?$)/, 'must not be . or ..');
const time = z.date().nullable();

const keySchema = z.object({
  kid: z.string(),
  state: z.enum(KEY_STATES),
  publishedAt: z.date(),
  activatedAt: time,
  retiredAt: time,
  tokensExpireBy: time.describe('No token signed by this key expires later.'),
});

const importSchema = z.strictObject({
  key: z.string().describe('An RSA private key as PEM, or as the text of a JWK.'),
  passphrase: z.string().optional(),
  kid: kidSchema.optional().describe("When absent, the JWK's own or else the key's thumbprint."),
  activate: z.boolean().default(false).describe('Whether it signs at once, instead of becoming the next key.'),
});

type KeyView = z.output<typeof keySchema>;

export function keyRoutes(api: AdminApi, issuer: Issuer): void {
  const { db, master, config, log } = issuer;
  const newKey: NewKey = () => generateKey(master);

  /** Makes a change under the lock, waits until it holds everywhere, and returns the key that it names. */
  async function change(request: FastifyRequest, type: string, work: (tx: Tx) => Promise<string>): Promise<KeyView> {
    const key = await db.$transaction(async (tx) => {
      await lockKeys(tx);
      await assertStillAdministrator(tx, request);
      await usableKeys(tx, master);
      const kid = await work(tx);
      await audit(tx, request.administrator, { type, subject: kid });
      return tx.signingKey.findUniqueOrThrow({ where: { kid } });
    });
    log.info({ kid: key.kid, type }, 'An administrator changed the signing keys');
    await issuer.publish();
    return { ...key, state: key.state as KeyState };
  }

  const list = z.object({ items: z.array(keySchema), nextRotationAt: time });
  api.get('/keys', { schema: { summary: 'List the signing keys', response: { 200: list } } }, async () => {
    const keys = await db.signingKey.findMany({ orderBy: { publishedAt: 'desc' } });
    const items = keys.map((key) => ({ ...key, state: key.state as KeyState }));
    return { items, nextRotationAt: nextRotation(keys, config.auth.keys) ?? null };
  });

  api.post(
    '/keys/rotate',
    { schema: { summary: 'Activate the next key at once', response: { 200: keySchema } } },
    async (request) => {
      const fresh = await newKey();
      return change(request, 'key.rotated', (tx) => rotate(tx, () => fresh));
    },
  );

  const params = z.object({ kid: kidSchema });
  api.post(
    '/keys/:kid/revoke',
    { schema: { summary: 'Kill a leaked key', params, response: { 200: keySchema } } },
    (request) =>
      change(request, 'key.revoked', async (tx) => {
        const { kid } = request.params;
        const key = await tx.signingKey.findUnique({ where: { kid } });
        if (!key) throw notFound('key');
        if (key.state !== 'revoked') await revokeKey(tx, kid, newKey);
        await revokeLegacyKey(tx, issuer.legacy, key.publicJwk);
        return kid;
      }),
  );

  api.post(
    '/keys',
    { schema: { summary: 'Import a key', body: importSchema, response: { 201: keySchema } } },
    async (request, reply) => {
      const { body } = request;
      const jwk = readPrivateKey(body.key, body.passphrase);
      const material = await toMaterial({ ...jwk, kid: body.kid ?? jwk.kid }, master);
      if (!kidSchema.safeParse(material.kid).success)
        throw invalidField('kid', "is needed, because the JWK's own cannot be used.");
      const key = await change(request, 'key.imported', async (tx) => {
        await assertNew(tx, material);
        await publishNext(tx, material);
        return body.activate ? rotate(tx, newKey) : material.kid;
      });
      return reply.code(201).send(key);
    },
  );
}

/** By its modulus too, so that a revoked key cannot come back under another name. */
async function assertNew(tx: Tx, { kid, publicJwk }: KeyMaterial): Promise<void> {
  const known = await tx.signingKey.findFirst({
    where: { OR: [{ kid }, { publicJwk: { path: ['n'], equals: publicJwk.n } }] },
  });
  if (known) throw conflict(`This key or its kid is already known, as the ${known.state} key ${known.kid}.`);
}
