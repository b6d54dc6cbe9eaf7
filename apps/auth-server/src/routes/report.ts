import { accessLogOf, type RequestSpan, requestIdOf } from '@gatehouse/http';
import type { FastifyInstance } from 'fastify';
import type { Issuer } from './issuer.js';

declare module 'fastify' {
  interface FastifyReply {
    /** The refusal's `code`, or else its `error`. */
    refusal: string | undefined;
    span: RequestSpan | undefined;
  }
}

const UNREPORTED = ['/healthz', '/readyz', '/metrics'];

/** Writes each request to the access log, the metrics and a span, by its route and never its URL, which may hold a secret. */
export function reportRequests(app: FastifyInstance, { log, metrics, tracing, readOrigin }: Issuer): void {
  const accessLog = accessLogOf(log);
  app.decorateReply('refusal');
  app.decorateReply('span');
  if (tracing) {
    app.addHook('onRequest', ({ raw, routeOptions: { url: route = '' } }, reply, done) => {
      if (!UNREPORTED.includes(route)) reply.span = tracing.begin(raw);
      done();
    });
  }
  app.addHook('onResponse', ({ raw, method, routeOptions: { url: route = '' } }, reply, done) => {
    if (!UNREPORTED.includes(route)) {
      const { statusCode: status, refusal: code, elapsedTime, span } = reply;
      metrics.record(route, status, code, elapsedTime);
      span?.end({ route: route || undefined, status, code });
      if (accessLog) {
        const ids = { requestId: requestIdOf(raw), traceId: span?.traceId };
        const durationMs = Math.round(elapsedTime * 10) / 10;
        accessLog({ ...ids, method, route, status, code, address: readOrigin(raw).address, durationMs });
      }
    }
    done();
  });
}
