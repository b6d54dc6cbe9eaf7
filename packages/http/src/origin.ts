import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { createAddressMatcher } from '@gatehouse/access';

/** Where a request really came from, and what it was sent to. */
export interface Origin {
  address: string;
  /** The client, then each trusted proxy that it came through. */
  chain: readonly string[];
  proto: 'http' | 'https';
  host: string;
  /** Set when a host was named in a form that cannot be read. */
  badHost?: true;
  /** Whether the peer is a trusted proxy. */
  viaProxy: boolean;
}

export type ReadOrigin = (request: IncomingMessage) => Origin;

const HOST = /^[\w.:[\]-]{1,261}$/;

/** The origin of a request with these headers, on a connection from the address `peer`. */
export type ResolveOrigin = (peer: string | undefined, proto: Origin['proto'], headers: IncomingHttpHeaders) => Origin;

const isForwarded = (headers: IncomingHttpHeaders): boolean =>
  (headers['x-forwarded-for'] ?? headers['x-forwarded-proto'] ?? headers['x-forwarded-host'] ?? headers.forwarded) !==
  undefined;

/** Forwarding headers are believed only from trusted proxies, and only as far back as such proxies wrote them. */
export function createOriginResolver(
  trustedProxies: readonly string[],
  onUntrusted?: (peer: string) => void,
): ResolveOrigin {
  const isTrusted = createAddressMatcher(trustedProxies);

  return (remoteAddress, proto, headers) => {
    const peer = toAddress(remoteAddress) ?? 'unknown';
    const host = toHost(headers.host) ?? '';
    const viaProxy = isTrusted(peer);
    if (!viaProxy || !isForwarded(headers)) {
      if (headers['x-forwarded-for'] ?? headers.forwarded) onUntrusted?.(peer);
      return { address: peer, chain: [peer], proto, host, badHost: isBad(headers.host, host), viaProxy };
    }

    const hops = hopsOf(headers);
    const chain = [peer];
    let outermost = hops.at(-1);
    for (const hop of hops.reverse()) {
      if (!isTrusted(chain[0])) break;
      // A proxy that hides its client must not make that client pass for the proxy itself.
      chain.unshift(toAddress(hop.for) ?? 'unknown');
      outermost = hop;
    }
    const said = (last(headers['x-forwarded-proto']) ?? outermost?.proto)?.toLowerCase();
    const named = last(headers['x-forwarded-host']) ?? outermost?.host;
    const publicHost = toHost(named) ?? host;
    return {
      address: chain[0] ?? peer,
      chain,
      proto: said === undefined ? proto : said === 'https' || said === 'wss' ? 'https' : 'http',
      host: publicHost,
      badHost: isBad(named ?? headers.host, publicHost),
      viaProxy: true,
    };
  };
}

export function createOriginReader(
  trustedProxies: readonly string[],
  onUntrusted?: (peer: string) => void,
): ReadOrigin {
  const resolve = createOriginResolver(trustedProxies, onUntrusted);
  /** All requests of a direct connection have the same origin, as long as they name the same host. */
  const direct = new WeakMap<object, Origin>();

  return ({ socket, headers }) => {
    const known = direct.get(socket);
    const forwarded = known?.viaProxy !== false && isForwarded(headers);
    if (known && known.host === headers.host && !known.badHost && !forwarded) return known;
    const origin = resolve(socket.remoteAddress, 'encrypted' in socket ? 'https' : 'http', headers);
    if (!origin.viaProxy || !forwarded) direct.set(socket, origin);
    return origin;
  };
}

type Hop = Partial<Record<string, string>>;

function hopsOf({ 'x-forwarded-for': list, forwarded }: IncomingHttpHeaders): Hop[] {
  if (list !== undefined)
    return String(list)
      .split(',')
      .map((entry) => ({ for: entry.trim() }));
  // RFC 7239. No value that is read here can hold a comma, and heeding quotes would let a client swallow a proxy's entry.
  const elements = forwarded?.split(',').filter((element) => element.trim() !== '') ?? [];
  return elements.map((element) =>
    Object.fromEntries(
      element.split(';').map((pair) => {
        const [name = '', value = ''] = pair.trim().split('=');
        return [name.toLowerCase(), value.replace(/^"(.*)"$/, '$1')];
      }),
    ),
  );
}

const last = (list: string | string[] | undefined): string | undefined =>
  list?.toString().split(',').at(-1)?.trim() || undefined;
const toHost = (text: string | undefined): string | undefined =>
  text !== undefined && HOST.test(text) ? text : undefined;

const isBad = (named: string | undefined, read: string): true | undefined =>
  named && named !== read ? true : undefined;

/** Drops a port (RFC 7239 §6.3 lets it be obfuscated), brackets and the IPv4-mapped prefix. */
function toAddress(text: string | undefined): string | undefined {
  const address =
    !text?.includes(':') && !text?.startsWith('[')
      ? text
      : text.replace(/^\[(.*)\](:[\w.-]+)?$|^([\d.]+):[\w.-]+$/, '$1$3').replace(/^::ffff:(?=[\d.]+$)/i, '');
  return address !== undefined && isIP(address) !== 0 ? address : undefined;
}

/** What counts as one caller: an IPv4 address, or an IPv6 /64, since one subscriber has the whole of that. */
export function networkOf(address: string): string {
  if (!address.includes(':') || isIP(address) !== 6) return address;
  const [head = [], tail = []] = address
    .replace(/%.*/, '')
    .split('::')
    .map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return `${groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':')}::/64`;
}
