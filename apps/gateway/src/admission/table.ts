import { compilePolicy, createRouter, type Policy, type Router, toRuleSources } from '@gatehouse/access';
import type { Config, GatewayConfig, Route } from '@gatehouse/config';
import { NO_RULES, type StoredRule } from '@gatehouse/feed';
import { createOriginReader, createOriginResolver, type ReadOrigin, type ResolveOrigin } from '@gatehouse/http';
import { sessionCookieName } from '@gatehouse/tokens';
import { type Cors, createCors } from '../cors.js';
import { withheldHeaders } from '../proxy/withheld.js';
import type { Balancer } from '../upstreams/balancer.js';
import { describeResources, type Resources } from './resources.js';

export interface LiveRoute extends Route {
  balancer: Balancer;
}

/** The gateway's section of the file, compiled. A reload replaces it whole. */
export interface Table<R extends Route = LiveRoute> {
  settings: GatewayConfig;
  router: Router<R>;
  /** The file's rules, followed by these stored ones. */
  policy(stored: readonly StoredRule[]): Policy;
  /** RFC 8414 §3.1 puts the issuer's metadata outside its own prefix. It needs no route and no rule. */
  metadata: { path: string; route: R } | undefined;
  resources: Resources | undefined;
  cors: Cors | undefined;
  readOrigin: ReadOrigin;
  /** For a request that another proxy carries. */
  resolveOrigin: ResolveOrigin;
  withheld: ReadonlySet<string>;
  sessionCookie: string;
}

export function compileTable<R extends Route>(
  { issuer, auth, gateway }: Config,
  routes: readonly R[],
  onUntrustedProxy?: (peer: string) => void,
): Table<R> {
  const route = routes.find((candidate) => candidate.issuer);
  const path = `/.well-known/oauth-authorization-server${new URL(issuer).pathname.replace(/\/$/, '')}`;
  const compile = (stored: readonly StoredRule[]): { stored: readonly StoredRule[]; policy: Policy } => ({
    stored,
    policy: compilePolicy([...gateway.rules, ...toRuleSources(stored)], gateway.otherwise),
  });
  let last = compile(NO_RULES);
  return {
    settings: gateway,
    router: createRouter(routes),
    policy(stored: readonly StoredRule[]): Policy {
      if (last.stored !== stored) last = compile(stored);
      return last.policy;
    },
    metadata: route && { path, route },
    resources: describeResources(issuer, routes, auth.registration),
    cors: gateway.cors && createCors(gateway.cors),
    readOrigin: createOriginReader(gateway.trustedProxies, onUntrustedProxy),
    resolveOrigin: createOriginResolver(gateway.trustedProxies, onUntrustedProxy),
    withheld: withheldHeaders(routes),
    sessionCookie: sessionCookieName(issuer),
  };
}

/** The gateway answers these itself, whatever the routes and rules say. */
export function isHealthCheck(method: string | undefined, path: string): boolean {
  return (path === '/healthz' || path === '/readyz') && (method === 'GET' || method === 'HEAD');
}
