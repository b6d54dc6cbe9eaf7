import type {
  FastifyBaseLogger,
  FastifyInstance,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from 'fastify';
import { serializerCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import { createBaseApp } from '../base-app.js';
import type { Issuer } from '../issuer.js';
import { keyRoutes } from '../keys/admin-routes.js';
import { invalidField } from './errors.js';
import { requireAdministrator } from './guard.js';
import { validate } from './validation.js';

export type AdminApi = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

/** What `auth.adminListen` serves. None of it is reachable on the public port. */
export function createAdminApp(issuer: Issuer): FastifyInstance {
  const app = createBaseApp(issuer);
  app.get('/metrics', async (_request, reply) => {
    const { registry } = issuer.metrics;
    return reply.type(registry.contentType).send(await registry.metrics());
  });
  void app.register(
    async (api) => {
      api.setValidatorCompiler(validate);
      api.setSerializerCompiler(serializerCompiler);
      api.addHook('onRequest', async (request, reply) => {
        void reply.header('cache-control', 'no-store');
        await requireAdministrator(issuer, request);
      });
      api.addHook('preValidation', async (request) => {
        request.body = parseJson(request.body as Buffer | undefined);
      });
      keyRoutes(api, issuer);
    },
    { prefix: '/admin/api' },
  );
  return app;
}

function parseJson(body: Buffer | undefined): unknown {
  try {
    return body?.length ? JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body)) : {};
  } catch {
    throw invalidField('body', 'is not valid JSON in UTF-8.');
  }
}
