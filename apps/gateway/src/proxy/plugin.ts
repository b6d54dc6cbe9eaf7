import { METHODS } from 'node:http';
import { Readable } from 'node:stream';
import httpProxy, { type FastifyHttpProxyOptions } from '@fastify/http-proxy';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { LiveRoute } from '../admission/table.js';
import type { Exchange } from '../exchange.js';
import { type Receiver, UpstreamCall } from './call.js';
import type { Head } from './response-headers.js';

/** The head travels with the body, because the plugin would lower-case and regroup its headers. */
type Body = Readable & { head: Head };
type Deliver = (error: null, answer: { statusCode: number; headers: object; body: Body }) => void;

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
      onResponse(_request: FastifyRequest, reply: FastifyReply, { stream }: { stream: Body }): void {
        const response = reply.hijack().raw.writeHead(stream.head.status, stream.head.headers);
        // Sends the head now, as the first chunk may be long in coming. flushHeaders() would encode it as UTF-8.
        response.write('', 'latin1');
        stream.pipe(response);
      },
    },
  };
  void app.register(httpProxy, options as unknown as FastifyHttpProxyOptions);
}

function createReceiver(deliver: Deliver): Receiver {
  let body: Body;
  return {
    head(head, resume): void {
      body = Object.assign(new Readable({ read: resume }), { head });
      deliver(null, { statusCode: head.status, headers: {}, body });
    },
    write: (chunk) => body.push(chunk),
    end: () => body.push(null),
  };
}
