import type { SpringConfig } from '@gatehouse/config';
import { wrapRefusal } from '@gatehouse/spring';
import type { Exchange } from '../exchange.js';
import type { Answer } from '../refusals.js';

/** A refusal as the team's front ends expect it, if the file has an envelope. */
export function inEnvelope(exchange: Exchange, refusal: Answer): Answer {
  const { spring } = exchange.table;
  // A WebSocket's client reads no body.
  if (!spring?.envelope || exchange.webSocket || !isForFrontEnds(exchange, spring)) return refusal;
  return { headers: refusal.headers, ...wrapRefusal(spring.envelope, refusal.status, JSON.parse(refusal.body)) };
}

/** OAuth clients go by the status, and Spring's user-info client takes any 200 without `error` for a signed-in user. */
function isForFrontEnds({ table, path }: Exchange, { paths }: SpringConfig): boolean {
  const { userInfo, ...frontEnd } = paths;
  const located = table.router.locate(path);
  if (!located.ok) return path !== table.metadata?.path && !(userInfo !== undefined && path.endsWith(userInfo));
  if (!located.route.issuer) return true;
  const own = located.route.stripPrefix ? located.rawRest : path;
  return Object.values(frontEnd).includes(own) || /^\/(signup$|account\/(password|logins|consents))/.test(own);
}
