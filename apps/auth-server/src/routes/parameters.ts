import { parse } from 'node:querystring';
import type { FastifyRequest } from 'fastify';
import type { Parameters } from '../actions/parameters.js';
import { invalidRequest } from '../platform/errors.js';
import { MULTIPART, MULTIPART_KB } from './multipart.js';

/** The parameters in a form or JSON body. The query is never read, because URLs end up in logs. */
export function parametersOf(request: FastifyRequest): Parameters {
  return toParameters(parseBody(request.body as Buffer | undefined, request.headers['content-type'] ?? ''), request);
}

/** For the routes that a browser visits. */
export function queryParametersOf(request: FastifyRequest): Parameters {
  return toParameters(request.query as Record<string, unknown>, request);
}

export function toParameters(values: Record<string, unknown>, request: FastifyRequest): Parameters {
  const raw = (name: string): unknown => (Object.hasOwn(values, name) ? values[name] : undefined);
  function get(name: string): string | undefined {
    const value = raw(name);
    if (value === undefined || value === null || value === '') return undefined;
    if (typeof value !== 'string') throw invalidRequest(`${name} must be sent once, as a string.`);
    return value;
  }

  return {
    get,
    raw,
    flag(name: string): boolean {
      const parts = [values[name] ?? ''].flat();
      // An object from a JSON body may have no way to become text.
      const value = parts.some((part) => typeof part === 'object') ? '?' : parts.join().toLowerCase();
      if (['true', 'on', 'yes', '1'].includes(value)) return true;
      if (['false', 'off', 'no', '0', ''].includes(value)) return false;
      throw invalidRequest(`${name} must be true or false.`);
    },
    all: () => Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null && value !== '')),
    pairs: () =>
      Object.entries(values).flatMap(([name, value]) =>
        [value].flat().flatMap((one) => (typeof one === 'string' ? [[name, one] as [string, string]] : [])),
      ),
    require(name: string): string {
      const value = get(name);
      if (value !== undefined) return value;
      const inQuery = values !== request.query && Object.hasOwn(request.query as object, name);
      throw invalidRequest(inQuery ? `${name} must be sent in the body, not in the URL.` : `${name} is missing.`);
    },
  };
}

function parseBody(body: Buffer | undefined, contentType: string): Record<string, unknown> {
  if (!body?.length) return {};
  const type = contentType.split(';', 1)[0]?.trim().toLowerCase();
  // Java's HTTP clients default to this charset, and say so.
  const latin1 = /charset="?iso-8859-1/i.test(contentType);
  const text = body.toString(latin1 ? 'latin1' : 'utf8').replace(/^\uFEFF/, '');
  if (type === 'application/x-www-form-urlencoded') {
    return parse(text, '&', '=', latin1 ? { decodeURIComponent: decodeLatin1 } : undefined);
  }
  if (type === MULTIPART)
    throw invalidRequest(`The body is not valid ${MULTIPART}, holds a file, or is over ${MULTIPART_KB} KB.`);
  if (type !== 'application/json')
    throw invalidRequest('Send the body as application/x-www-form-urlencoded or application/json.');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw invalidRequest('The body is not valid JSON.');
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw invalidRequest('The body must be a JSON object.');
  return value as Record<string, unknown>;
}

function decodeLatin1(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
