import type { Exchange } from '../exchange.js';
import type { Refusal } from '../refusals.js';
import type { CheckToken } from '../tokens/check.js';
import { forgeryRisk, takeToken } from '../tokens/sources.js';
import { bodyProblem } from '../traffic/limits.js';
import type { RateLimiter } from '../traffic/rate-limits.js';
import { authorize } from './authorize.js';

/** Path check → route → token → blacklist → rule. Without a refusal, the request goes to its upstream. */
export async function admit(
  exchange: Exchange,
  checkToken: CheckToken,
  rateLimit: RateLimiter,
): Promise<Refusal | undefined> {
  const { table, request, origin } = exchange;
  if (exchange.path === table.metadata?.path) {
    exchange.route = table.metadata.route;
    return bodyProblem(exchange);
  }

  const located = table.router.locate(exchange.path);
  if (!located.ok) return { code: located.code, description: `${located.reason}.` };
  const { route, path, rawRest } = located;
  exchange.route = route;
  if (route.stripPrefix) exchange.upstreamPath = rawRest;

  // Addresses are counted before the token is checked, so that bad tokens count too and cannot use up the processor.
  const limited = route.rateLimits.length > 0;
  const flooding = limited && (await rateLimit(exchange, route, 'address'));
  if (flooding) return flooding;

  const found = takeToken(exchange, route);
  exchange.found = found;
  const checked = found && (forgeryRisk(exchange, found) ?? (await checkToken(found.text, exchange.arrivedAt)));

  const question = { method: request.method ?? 'GET', path, address: origin.address };
  const { caller, decision, refusal } = authorize(table.policy.decide, route, question, checked);
  exchange.caller = caller;
  exchange.rule = decision.rule;
  return refusal ?? bodyProblem(exchange) ?? (limited ? rateLimit(exchange, route, 'caller') : undefined);
}
