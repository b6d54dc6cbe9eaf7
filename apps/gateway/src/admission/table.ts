import { compilePolicy, createRouter, type Policy, type Router } from '@gatehouse/access';
import type { Config, Route } from '@gatehouse/config';

/** The routes and rules of a configuration, compiled. */
export interface Table {
  router: Router<Route>;
  policy: Policy;
  /** RFC 8414 §3.1 puts the issuer's metadata outside its own prefix. It needs no route and no rule. */
  metadata: { path: string; route: Route } | undefined;
}

export function compileTable({ issuer, gateway }: Config): Table {
  const route = gateway.routes.find((candidate) => candidate.issuer);
  const path = `/.well-known/oauth-authorization-server${new URL(issuer).pathname.replace(/\/$/, '')}`;
  return {
    router: createRouter(gateway.routes),
    policy: compilePolicy(gateway.rules, gateway.otherwise),
    metadata: route && { path, route },
  };
}
