import { METHODS } from 'node:http';
import httpProxy, { type FastifyHttpProxyOptions } from '@fastify/http-proxy';
import type { Config, Route } from '@gatehouse/config';
import { healthAnswer, type Logger, MAX_HEADER_BYTES, type Problems } from '@gatehouse/http';
import fastify, { type FastifyInstance, type FastifyReply } from 'fastify';
import type { Dispatcher } from 'undici';
import { admit } from './admission/admit.js';
import { compileTable } from './admission/table.js';
import { createExchange, type Exchange } from './exchange.js';
import { createTransport } from './proxy/transport.js';
import { type Answer, jsonAnswer, type Refusal, refusalAnswer } from './refusals.js';
import type { CheckToken } from './tokens/check.js';

declare module 'fastify' {
  interface FastifyRequest {
    exchange: Exchange;
  }
}

const FORWARDED_METHODS = METHODS.filter((method) => method !== 'CONNECT');

export function createApp(
  config: Config,
  checkToken: CheckToken,
  problems: () => Problems,
  log: Logger,
): FastifyInstance {
  const table = compileTable(config);
  const transport = createTransport(config.gateway.routes);
  // Fastify's router and body parsers would judge paths and content types that are the upstream's to judge.
  const app = fastify({
    rewriteUrl: () => '/',
    exposeHeadRoutes: false,
    return503OnClosing: false,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
  });
  for (const method of FORWARDED_METHODS) app.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  app.decorateRequest('exchange');

  const send = (reply: FastifyReply, { status, headers, body }: Answer): FastifyReply =>
    reply.code(status).headers(headers).send(body);
  const refuse = (reply: FastifyReply, refusal: Refusal): FastifyReply => send(reply, refusalAnswer(refusal));

  app.addHook('onRequest', async (request, reply) => {
    const exchange = createExchange(request.raw, reply.raw, request.originalUrl);
    request.exchange = exchange;
    if (exchange.path === '/healthz' || exchange.path === '/readyz') {
      const { status, body } = healthAnswer(exchange.path === '/readyz' ? problems() : {});
      return send(reply, jsonAnswer(status, body));
    }
    const refusal = await admit(exchange, table, checkToken);
    return refusal && refuse(reply, refusal);
  });
  app.setErrorHandler((err, _request, reply) => {
    log.error({ err }, 'A request failed');
    return refuse(reply, { code: 'internal_error', description: 'The request failed. The cause is in the log.' });
  });

  function request(
    { headers }: { headers: { exchange: Exchange } },
    done: (error: Error | null, answer?: Dispatcher.ResponseData) => void,
  ): void {
    transport.send(headers.exchange, headers.exchange.route as Route).then((answer) => done(null, answer), done);
  }
  void app.register(httpProxy, {
    upstream: 'http://upstream.invalid',
    routes: ['/'],
    httpMethods: FORWARDED_METHODS,
    internalRewriteLocationHeader: false,
    undici: { request },
    replyOptions: {
      rewriteRequestHeaders: ({ exchange }: { exchange: Exchange }) => ({ exchange }),
      retryDelay: () => null,
      onError(reply: FastifyReply, { error }: { error: { statusCode: number } }): void {
        void refuse(
          reply,
          error.statusCode === 504
            ? { code: 'upstream_timeout', description: 'The service did not answer in time.' }
            : { code: 'upstream_unreachable', description: 'The service cannot be reached.' },
        );
      },
    },
  } as unknown as FastifyHttpProxyOptions);
  app.addHook('onClose', transport.close);
  return app;
}
