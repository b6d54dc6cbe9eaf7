import { DROPPABLE, type Route } from '@gatehouse/config';
import type { Exchange, ShapeRefusal } from '../exchange.js';
import { addCredentials, carriesToken } from '../proxy/credentials.js';
import { asciiJson, identityHeaders } from '../proxy/identity.js';

const ALWAYS = [...DROPPABLE, 'x-auth-claims'];
const CLIENTS_OWN = ['cookie', 'x-api-key'];

const namesByRoutes = new WeakMap<readonly Route[], readonly string[]>();

/** With the claim headers of every route, because two routes may lead to one service. */
function identityNames(routes: readonly Route[]): readonly string[] {
  const known = namesByRoutes.get(routes);
  if (known) return known;
  const all = new Set([...ALWAYS, ...routes.flatMap(({ claimHeaders }) => Object.values(claimHeaders))]);
  const names = [...all].filter((name) => !CLIENTS_OWN.includes(name));
  namesByRoutes.set(routes, names);
  return names;
}

/**
 * What the gateway would have told the upstream, as name, value, name, value.
 * A header without a value is sent empty, so that copying it wipes out
 * the client's own. That includes `Authorization`, which on an open path may hold a token that was logged out.
 */
export function allowance(exchange: Exchange, route: Route): string[] {
  const identity = exchange.caller ? identityHeaders(route, exchange.caller) : [];
  const credentials: string[] = [];
  addCredentials(credentials, exchange, route);
  const head = ['cache-control', 'no-store'];
  for (const name of identityNames(exchange.table.settings.routes))
    head.push(name, valueIn(credentials, name) ?? valueIn(identity, name) ?? '');
  // The client's own, less what is the gateway's, so that copying them keeps a session and a key from the service.
  for (const name of CLIENTS_OWN) {
    const rewritten = carriesToken(name, exchange, route) || exchange.table.withheld.has(name);
    const written = rewritten && (valueIn(credentials, name) ?? valueIn(identity, name));
    head.push(name, (rewritten ? written : exchange.request.headers[name]?.toString()) || '');
  }
  return head;
}

function valueIn(headers: readonly string[], name: string): string | undefined {
  for (let at = headers.length - 2; at >= 0; at -= 2) if (headers[at] === name) return headers[at + 1];
  return undefined;
}

/** The usual refusal, in a form that no proxy takes for a yes. */
export function shapeForProxies(usual: ShapeRefusal | undefined): ShapeRefusal {
  return (exchange, standard) => {
    const { status, headers, body } = usual?.(exchange, standard) ?? standard;
    return {
      status: status < 400 ? standard.status : status,
      // nginx reads no body from this answer.
      headers: { ...headers, 'x-auth-refusal': asciiJson(JSON.parse(body)) },
      body,
    };
  };
}
