import type { Decision } from '@gatehouse/access';
import type { Exchange, FoundToken } from '../exchange.js';
import type { Refusal } from '../refusals.js';
import { notAccepted, takeCredential, withChallenge } from '../tokens/accepted.js';
import type { Checking, CheckToken } from '../tokens/check.js';
import type { Revocations } from '../tokens/revocations.js';
import { forgeryRisk } from '../tokens/sources.js';
import { bodyProblem } from '../traffic/limits.js';
import type { RateLimiter } from '../traffic/rate-limits.js';
import { authorize, type Verdict } from './authorize.js';

/** Gets the JWT that it stands for, and checks that like any other. */
export type CheckCredential = (exchange: Exchange, found: FoundToken) => Checking;

export interface Checks {
  checkToken: CheckToken;
  /** For a credential that is not a JWT. Only with `gateway.client`. */
  checkCredential?: CheckCredential;
  rateLimit: RateLimiter;
  revocations: Pick<Revocations, 'storedRules' | 'covers'>;
}

const RULES_UNAVAILABLE: Refusal = {
  code: 'revocation_unavailable',
  description: 'The gateway cannot tell whether its stored rules are current.',
};

/** Where hosts matter, a proxy in front may have read it as one that has rules of its own. */
export const BAD_HOST: Refusal = {
  code: 'request_malformed',
  description: 'The host is not a name with an optional port.',
};

/** Path check → route → token → blacklist → rule. Without a refusal, the request goes to its upstream. */
export async function admit(
  exchange: Exchange,
  { checkToken, checkCredential, rateLimit, revocations }: Checks,
): Promise<Refusal | undefined> {
  const { table, request, origin } = exchange;
  if (exchange.path === table.metadata?.path) {
    exchange.route = table.metadata.route;
    return bodyProblem(exchange);
  }

  if (origin.badHost && table.router.byHost) return BAD_HOST;
  const located = table.router.locate(exchange.path, origin.host);
  if (!located.ok) return { code: located.code, description: `${located.reason}.` };
  const { route, path, rawRest } = located;
  exchange.route = route;
  if (route.stripPrefix) exchange.upstreamPath = rawRest;

  // Addresses are counted before the token is checked, so that bad tokens count too and cannot use up the processor.
  const limited = route.rateLimits.length > 0;
  const flooding = limited && (await rateLimit(exchange, route, 'address'));
  if (flooding) return flooding;

  const found = takeCredential(exchange, route);
  exchange.found = found;
  const checking =
    found &&
    (notAccepted(exchange, route, found) ??
      forgeryRisk(exchange, found) ??
      (found.kind && checkCredential ? checkCredential(exchange, found) : checkToken(found.text, exchange.arrivedAt)));
  const checked = checking instanceof Promise ? await checking : checking;

  const question = { method: request.method ?? 'GET', path, host: origin.host, address: origin.address };
  const judge = (): Verdict<Decision> => {
    const policy = table.policy(revocations.storedRules());
    exchange.judged = { question, policy };
    return authorize(policy.decide, route, question, checked);
  };
  let verdict = judge();
  // Past the file's rules, an outcome counts only if the stored ones are known to be current.
  const covered = verdict.decision.settled || revocations.covers(exchange.arrivedAt);
  if (covered !== true) {
    if (!(await covered)) return RULES_UNAVAILABLE;
    verdict = judge();
  }
  if (origin.badHost && exchange.judged?.policy.byHost) return BAD_HOST;
  const { caller, decision, refusal } = verdict;
  exchange.caller = caller;
  exchange.rule = decision.rule;
  if (refusal) return withChallenge(refusal, exchange);
  return bodyProblem(exchange) ?? (limited ? rateLimit(exchange, route, 'caller') : undefined);
}
