import { METHODS } from 'node:http';
import { Readable } from 'node:stream';
import httpProxy, { type FastifyHttpProxyOptions } from '@fastify/http-proxy';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { LiveRoute } from '../admission/table.js';
import type { Exchange } from '../exchange.js';
import { type Receiver, UpstreamCall } from './call.js';

type Headers = Record<string, string | string[]>;
type Deliver = (error: null, answer: { statusCode: number; headers: Headers; body: Readable }) => void;

const FORWARDED_METHODS = METHODS.filter((method) => method !== 'CONNECT');

/**
 * Sets up @fastify/http-proxy over our own transport, which holds the header policy, the balancing and the retries.
 * The plugin's own would re-encode paths, skip TLS verification and repeat a GET ten times on a 503.
 */
export function registerProxy(app: FastifyInstance, exchangeOf: (request: FastifyRequest) => Exchange): void {
  // Fastify's body parsers would judge content types that are the upstream's to judge.
  for (const method of FORWARDED_METHODS) app.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  const options = {
    upstream: 'http://upstream.invalid',
    routes: ['/'],
    httpMethods: FORWARDED_METHODS,
    internalRewriteLocationHeader: false,
    undici: {
      request({ headers: { exchange } }: { headers: { exchange: Exchange } }, deliver: Deliver): void {
        new UpstreamCall(exchange, exchange.route as LiveRoute, createReceiver(deliver)).start();
      },
    },
    replyOptions: {
      // The headers are all that the plugin hands on to a transport, so the exchange travels as one.
      rewriteRequestHeaders: (request: FastifyRequest) => ({ exchange: exchangeOf(request) }),
      retryDelay: () => null,
      onResponse(_request: FastifyRequest, reply: FastifyReply, { stream }: { stream: Readable }): void {
        void reply.send(stream);
        // Fastify would hold the head back until the first chunk, which an event stream may not send for long.
        if (!reply.raw.headersSent) reply.raw.flushHeaders();
      },
    },
  };
  void app.register(httpProxy, options as unknown as FastifyHttpProxyOptions);
}

function createReceiver(deliver: Deliver): Receiver {
  let body: Readable;
  return {
    head({ status, headers }, resume): void {
      body = new Readable({ read: resume });
      deliver(null, { statusCode: status, headers: byName(headers), body });
    },
    write: (chunk) => body.push(chunk),
    end: () => body.push(null),
  };
}

function byName(list: readonly string[]): Headers {
  const headers: Headers = Object.create(null);
  for (let at = 0; at < list.length; at += 2) {
    const name = (list[at] as string).toLowerCase();
    const value = list[at + 1] as string;
    const earlier = headers[name];
    headers[name] = earlier === undefined ? value : [earlier, value].flat();
  }
  return headers;
}
