import type { Explanation } from '@gatehouse/access';
import type { Config, Route } from '@gatehouse/config';
import type { StoredRule } from '@gatehouse/feed';
import type { VerifiedToken } from '@gatehouse/tokens';
import { type Refusal, refusalAnswer } from '../refusals.js';
import { authorize } from './authorize.js';
import { compileTable, isHealthCheck } from './table.js';

export interface Question {
  method: string;
  /** May have a query. */
  path: string;
  address: string | undefined;
  /** What checking the token gave. It may depend on the route, as a made-up caller's audience does. */
  token(route: Route): VerifiedToken | Refusal | undefined;
}

export interface Explained {
  refusal: (Refusal & { status: number }) | undefined;
  route: Route | undefined;
  /** Absent when the request does not get as far as the rules. */
  decision: Explanation | undefined;
}

/** What the gateway would do with a request, from the code that does it. */
export function explainRequest(config: Config, stored: readonly StoredRule[], question: Question): Explained {
  const { router, policy, metadata } = compileTable(config, config.gateway.routes);
  const withStatus = (refusal: Refusal | undefined): Explained['refusal'] =>
    refusal && { ...refusal, status: refusalAnswer(refusal).status };
  const [rawPath = ''] = question.path.split('?', 1);
  if (isHealthCheck(question.method, rawPath)) return { refusal: undefined, route: undefined, decision: undefined };
  if (rawPath === metadata?.path) return { refusal: undefined, route: metadata.route, decision: undefined };

  const located = router.locate(rawPath);
  if (!located.ok) {
    const refusal = withStatus({ code: located.code, description: `${located.reason}.` });
    return { refusal, route: undefined, decision: undefined };
  }
  const { route, path } = located;
  const { decision, refusal } = authorize(policy(stored).explain, route, { ...question, path }, question.token(route));
  return { refusal: withStatus(refusal), route, decision };
}
