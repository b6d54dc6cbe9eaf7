import { IncomingMessage, type Server, ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { GatewayConfig } from '@gatehouse/config';
import { createServer, type Logger, MAX_HEADER_BYTES } from '@gatehouse/http';
import type { Handle } from './exchange.js';
import { createSessions } from './http2/sessions.js';
import { sharePort } from './http2/share-port.js';
import { type Refusal, refusalAnswer } from './refusals.js';
import { BAD_URL, HEADERS_TOO_LARGE, TOO_SLOW } from './traffic/limits.js';

const MALFORMED: Refusal = { code: 'request_malformed', description: 'The request is not valid HTTP/1.1.' };
const BY_PARSER_CODE: Readonly<Record<string, Refusal>> = {
  HPE_INVALID_URL: BAD_URL,
  HPE_HEADER_OVERFLOW: HEADERS_TOO_LARGE,
  ERR_HTTP_REQUEST_TIMEOUT: TOO_SLOW,
};

/**
 * Node treats every `Upgrade` as one, and leaves its body unparsed. Java's HTTP client offers `h2c` with ordinary
 * requests, so here only a WebSocket counts.
 */
class Request extends IncomingMessage {
  declare offersUpgrade: boolean;

  get upgrade(): boolean {
    if (!this.offersUpgrade) return false;
    return this.method === 'CONNECT' || (this.method === 'GET' && this.headers.upgrade?.toLowerCase() === 'websocket');
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

/** An HTTP/1.1 server. Every kind of request ends up at `handle`, or gets a refusal in the usual form. */
export function createListener({ tls, clientTimeout }: GatewayConfig, log: Logger, handle: Handle): Server {
  const server = createServer(tls, 'gateway.tls', log, handle, {
    IncomingMessage: Request,
    // The parser takes more than the limit, so that most refusals for size can carry CORS headers.
    maxHeaderSize: 2 * MAX_HEADER_BYTES,
    headersTimeout: Math.min(10_000, clientTimeout),
    // An upload may take any time, as long as it moves.
    requestTimeout: 0,
    // Above the size of one read, or a download would be paused and resumed for every chunk.
    highWaterMark: 128 * 1024,
    // Checked with the other headers, so that the refusal has the usual form.
    requireHostHeader: false,
    ALPNProtocols: ['h2', 'http/1.1', 'http/1.0'],
  });
  // Past this count Node would ignore headers silently.
  server.maxHeadersCount = 0;
  server.on('checkContinue', (request, response) => handle(request, response, 'expectsContinue'));
  // Node would answer an unknown `Expect` with a bare 417, unlogged. RFC 9110 §10.1.1 allows ignoring it.
  server.on('checkExpectation', handle);
  server.on('connect', (_request, socket: Socket) =>
    refuseRaw(
      socket.on('error', () => {}),
      MALFORMED,
    ),
  );
  server.on('upgrade', (request, socket: Socket, early) => {
    socket.on('error', () => {}).unshift(early);
    // The socket may still be busy with the answer to a pipelined request.
    if (isAnswering(socket)) return void socket.destroy();
    const response = new ServerResponse(request);
    response.shouldKeepAlive = false;
    response.assignSocket(socket);
    socket.on('drain', () => response.emit('drain'));
    response.once('finish', () => socket.destroySoon());
    handle(request, response, 'webSocket');
  });
  return server;
}

/** The same, and HTTP/2 on the same port. */
export function createListenerWithHttp2(settings: GatewayConfig, log: Logger, handle: Handle): Server {
  const server = createListener(settings, log, handle);
  const patience = { first: server.headersTimeout, idle: server.keepAliveTimeout };
  sharePort(server, settings.tls !== undefined, createSessions(handle, patience));
  return server;
}

/** For requests that the parser gave up on. */
function handleClientError(error: NodeJS.ErrnoException, socket: Socket): void {
  const silent = error.code === 'ECONNRESET' || socket.bytesRead === 0;
  if (silent || answering(socket)?.headersSent) socket.destroy();
  else if (socket.writable) refuseRaw(socket, BY_PARSER_CODE[error.code ?? ''] ?? MALFORMED);
}

const answering = (socket: Socket): ServerResponse | undefined =>
  (socket as { _httpMessage?: ServerResponse })._httpMessage;
const isAnswering = (socket: Socket): boolean => Boolean(answering(socket));

function refuseRaw(socket: Socket, refusal: Refusal): void {
  const { status, headers, body } = refusalAnswer(refusal);
  const all = { ...headers, 'content-length': Buffer.byteLength(body), connection: 'close' };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${lines.join('')}\r\n${body}`);
  // Time for the client to read it, since closing over unread data resets the connection.
  setTimeout(() => socket.destroy(), 1000).unref();
}

function noSchemas(): never {
  throw new Error('The gateway has no schemas.');
}

/** What both listeners tell Fastify. Without compilers of ours it would load its own, which no route here uses. */
export const FASTIFY_OPTIONS = {
  clientErrorHandler: handleClientError,
  schemaController: { compilersFactory: { buildValidator: noSchemas, buildSerializer: noSchemas } },
};
