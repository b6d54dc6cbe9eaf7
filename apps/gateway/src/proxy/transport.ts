import { PassThrough } from 'node:stream';
import type { Route } from '@gatehouse/config';
import { Agent, type Dispatcher } from 'undici';
import type { Exchange } from '../exchange.js';
import { HOP_BY_HOP, namedByConnection } from './hop-by-hop.js';
import { createRequestHeaders } from './request-headers.js';

export interface Transport {
  send(exchange: Exchange, route: Route): Promise<Dispatcher.ResponseData>;
  close(): Promise<void>;
}

export function createTransport(routes: readonly Route[]): Transport {
  const agent = new Agent();
  const requestHeaders = createRequestHeaders(routes);
  let turn = 0;

  return {
    async send(exchange, route) {
      const { request } = exchange;
      const { origin, pathname } = new URL(route.upstream[turn++ % route.upstream.length] as string);
      const hasBody = request.headers['transfer-encoding'] ?? request.headers['content-length'];
      const answer = await agent.request({
        origin,
        path: (pathname.replace(/\/$/, '') + exchange.upstreamPath || '/') + exchange.query,
        method: request.method ?? 'GET',
        headers: requestHeaders(exchange, route),
        // undici destroys the body when it fails, and the client's socket is still needed for the refusal.
        body: hasBody ? request.pipe(new PassThrough()) : undefined,
        headersTimeout: route.timeout,
      });
      for (const name of [...(namedByConnection(answer.headers.connection) ?? []), ...HOP_BY_HOP])
        delete answer.headers[name];
      return answer;
    },
    close: () => agent.destroy(),
  };
}
