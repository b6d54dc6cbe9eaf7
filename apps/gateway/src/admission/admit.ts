import { bearerToken } from '@gatehouse/tokens';
import type { Exchange } from '../exchange.js';
import type { Refusal } from '../refusals.js';
import type { CheckToken } from '../tokens/check.js';
import { authorize } from './authorize.js';
import type { Table } from './table.js';

/** Path check → route → token → blacklist → rule. Without a refusal, the request goes to its upstream. */
export async function admit(exchange: Exchange, table: Table, checkToken: CheckToken): Promise<Refusal | undefined> {
  const { method = 'GET', headers } = exchange.request;
  if (exchange.path === table.metadata?.path) {
    exchange.route = table.metadata.route;
    return undefined;
  }

  const located = table.router.locate(exchange.path);
  if (!located.ok) return { code: located.code, description: `${located.reason}.` };
  const { route, path, rawRest } = located;
  exchange.route = route;
  if (route.stripPrefix) exchange.upstreamPath = rawRest;

  const text = bearerToken(headers.authorization);
  exchange.tokenText = text;
  const checked = text === undefined ? undefined : await checkToken(text, exchange.arrivedAt);

  const verdict = authorize(table.policy.decide, route, { method, path, address: exchange.address }, checked);
  exchange.caller = verdict.caller;
  exchange.rule = verdict.decision.rule;
  return verdict.refusal;
}
