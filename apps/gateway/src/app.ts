import type { IncomingMessage, RequestListener } from 'node:http';
import {
  accessLogOf,
  createGathering,
  healthAnswer,
  type Logger,
  type Problems,
  type RequestMetrics,
  readyAnswer,
  type Tracing,
} from '@gatehouse/http';
import fastify, { type FastifyInstance } from 'fastify';
import { admit, type Checks } from './admission/admit.js';
import { corsFor } from './admission/cors-for.js';
import type { CookieSessions } from './admission/sessions.js';
import { isHealthCheck, type Table } from './admission/table.js';
import { answer, conclude, refuse } from './answer.js';
import { decisionsOnly } from './decisions/only.js';
import { createExchange, type Exchange, type Handle, type ShapeRefusal } from './exchange.js';
import { createListenerWithHttp2, FASTIFY_OPTIONS } from './listener.js';
import { UpstreamCall } from './proxy/call.js';
import { DirectReceiver, isPlain } from './proxy/direct.js';
import { registerProxy } from './proxy/plugin.js';
import { createStreamReceiver } from './proxy/to-stream.js';
import { jsonAnswer } from './refusals.js';
import type { RecentRefusals } from './status/recent-refusals.js';
import { headProblem } from './traffic/limits.js';
import { report } from './traffic/report.js';
import type { Watch } from './traffic/watch.js';

export interface Parts {
  table(): Table;
  checks: Checks;
  sessions?: CookieSessions;
  watch: Watch;
  refusals: RecentRefusals;
  problems(): Problems;
  log: Logger;
  metrics: RequestMetrics | undefined;
  tracing: Tracing | undefined;
  shapeRefusal?: ShapeRefusal;
}

export function createApp(parts: Parts): FastifyInstance {
  const { table, checks, sessions, watch, refusals, problems, log, metrics, tracing, shapeRefusal } = parts;
  const proxied = new WeakMap<IncomingMessage, Exchange>();
  const accessLog = accessLogOf(log);
  const gathered = createGathering();
  let toProxy: RequestListener;

  const handle: Handle = (request, response, kind) => {
    const exchange = createExchange(request, response, table(), kind === 'webSocket', shapeRefusal);
    if (isHealthCheck(request.method, exchange.path)) {
      const { status, body } = exchange.path === '/readyz' ? readyAnswer(problems()) : healthAnswer({});
      answer(exchange, jsonAnswer(status, body));
      return;
    }
    exchange.span = tracing?.begin(request);
    watch.add(exchange, finish);
    pass(exchange, kind === 'expectsContinue').catch((error) => fail(exchange, error));
  };

  async function pass(exchange: Exchange, expectsContinue: boolean): Promise<void> {
    const { request, response } = exchange;
    const early = watch.overload(exchange) ?? headProblem(exchange);
    await gathered();
    const own = early
      ? undefined
      : (corsFor(exchange)?.preflight(request) ??
        sessions?.serve(exchange) ??
        exchange.table.resources?.serve(exchange));
    if (own) return conclude(exchange, await own);

    const refusal = early ?? (await admit(exchange, checks));
    const unserved = decisionsOnly(exchange.route) ?? refusal;
    if (unserved) return refuse(exchange, unserved, sessions?.signIn(exchange, unserved));
    if (request.socket.destroyed) return;
    if (expectsContinue) response.writeContinue();
    if (exchange.stream) return new UpstreamCall(exchange, createStreamReceiver(exchange, exchange.stream)).start();
    if (isPlain(exchange)) return new UpstreamCall(exchange, new DirectReceiver(response)).start();
    proxied.set(request, exchange);
    toProxy(request, response);
  }

  function finish(exchange: Exchange): void {
    exchange.transfer?.cancel();
    refusals.note(exchange);
    report(exchange, accessLog, metrics);
  }

  function fail(exchange: Exchange, err: unknown): void {
    log.error({ err, requestId: exchange.id }, 'A request failed');
    exchange.transfer?.cancel();
    refuse(exchange, { code: 'internal_error', description: 'The request failed. The cause is in the log.' });
  }

  const app = fastify({
    serverFactory(handler) {
      toProxy = handler;
      return createListenerWithHttp2(table().settings, log, handle);
    },
    ...FASTIFY_OPTIONS,
    // Paths have been judged by then, and Fastify's router must not judge them again.
    rewriteUrl: () => '/',
    exposeHeadRoutes: false,
    return503OnClosing: false,
  });
  const exchangeOf = ({ raw }: { raw: IncomingMessage }): Exchange => proxied.get(raw) as Exchange;
  app.setErrorHandler((error, request) => fail(exchangeOf(request), error));
  registerProxy(app, exchangeOf);
  return app;
}
