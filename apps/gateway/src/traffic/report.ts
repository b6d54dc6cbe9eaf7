import { routeName } from '@gatehouse/access';
import type { AccessLog, RequestMetrics } from '@gatehouse/http';
import type { Exchange } from '../exchange.js';

/** nginx's status for a client that left before any answer. */
const CLIENT_LEFT = 499;

const rounded = (milliseconds: number | undefined): number | undefined =>
  milliseconds && Math.round(milliseconds * 10) / 10;

/** Queries, fragments, `;` parameters and the credentials of a full URL may hold secrets. */
const SECRET = /(;)[^/#]*|(#).*|(gh[ktc]_)\w{40}/g;

export function loggablePath(path: string): string | undefined {
  if (!path.startsWith('/')) return undefined;
  const start = path.slice(0, 1024);
  // Replacing is slow even where nothing matches.
  return start.search(SECRET) < 0 ? start : start.replace(SECRET, '$1$2$3');
}

/** Writes a finished exchange to the access log, the metrics and its span. `decision` marks one that another proxy carries. */
export function report(
  exchange: Exchange,
  log: AccessLog | undefined,
  metrics: RequestMetrics | undefined,
  decision?: true,
): void {
  if (!log && !metrics && !exchange.span) return;
  const { request, response, route, caller, refusal, span, upstream } = exchange;
  const status =
    exchange.webSocket && exchange.streaming ? 101 : response.headersSent ? response.statusCode : CLIENT_LEFT;
  const duration = performance.now() - exchange.arrivedAt;
  const name = route && routeName(route);
  metrics?.record(name ?? '', status, refusal?.code, duration);
  const rule = exchange.rule?.origin;
  span?.end({ route: name, status, code: refusal?.code, rule, upstream, decision });
  log?.({
    requestId: exchange.id,
    traceId: span?.traceId,
    decision,
    method: request.method,
    path: loggablePath(exchange.path),
    status,
    code: refusal?.code,
    address: exchange.origin.address,
    user: caller?.userName,
    client: caller?.clientId,
    route: name,
    rule,
    upstream,
    upstreamMs: rounded(exchange.upstreamTime),
    durationMs: rounded(duration),
    detail: exchange.detail,
  });
}
