import type { LiveRoute } from '../admission/table.js';
import type { Exchange } from '../exchange.js';
import type { Upstream } from '../upstreams/upstream.js';
import { strippedPrefix } from './forwarding.js';

const ABSOLUTE = /^((?:https?:)?\/\/[^/?#]*)(.*)$/is;

const isBelow = (target: string, prefix: string): boolean =>
  target.startsWith(prefix) && (target.length === prefix.length || '/?#'.includes(target.charAt(prefix.length)));

/** A service that heeds X-Forwarded-Proto puts the client's scheme before its own host and port. */
const isAt = ({ origin }: Upstream, url: URL): boolean =>
  origin === url.origin || (url.port !== '' && origin.endsWith(`//${url.host}`));

/** Turns a redirect to the upstream's own address or paths into the gateway's path for the same thing. */
export function publicLocation(location: string, exchange: Exchange, route: LiveRoute, upstream: Upstream): string {
  const [, authority, rest = ''] = ABSOLUTE.exec(location) ?? [];
  const named = URL.parse(authority ?? '', upstream.origin);
  const owner = named && [upstream, ...route.balancer.upstreams].find((one) => isAt(one, named));
  const target = authority === undefined ? location : rest.startsWith('/') ? rest : `/${rest}`;
  if (!owner || !target.startsWith('/')) return location;

  const prefix = strippedPrefix(route);
  // A service that heeds X-Forwarded-Prefix has added it already. One with such a path of its own is told by the request.
  const prefixed = prefix !== '' && isBelow(target, prefix) && !isBelow(owner.basePath + exchange.upstreamPath, prefix);
  const path = prefixed || !isBelow(target, owner.basePath) ? target : prefix + target.slice(owner.basePath.length);
  if (path === location) return location;
  // A browser would read two leading slashes as another host.
  return /^\/[/\\]/.test(path) ? `/.${path}` : path.startsWith('/') ? path : `/${path}`;
}
