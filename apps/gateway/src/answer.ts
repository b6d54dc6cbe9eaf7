import { STATUS_CODES } from 'node:http';
import { TLSSocket } from 'node:tls';
import { bodyLength, type Exchange } from './exchange.js';
import { type Answer, type Refusal, refusalAnswer } from './refusals.js';
import { inEnvelope } from './spring/envelope.js';

/** How long an unwanted body is read and dropped. */
const LINGER = 5000;

/** Answers from the gateway itself. Once an upstream's answer has begun, all that is left is to cut the connection. */
export function answer(exchange: Exchange, { status, headers, body }: Answer): void {
  const { request, response, table } = exchange;
  if (response.headersSent || response.destroyed) {
    cut(exchange);
    return;
  }
  const head = [
    ...Object.entries(headers).flat(),
    'x-request-id',
    exchange.id,
    ...(table.cors?.headersFor(request) ?? []),
  ];
  if (status !== 204) head.push('content-length', String(Buffer.byteLength(body)));
  response.writeHead(status, STATUS_CODES[status], head);
  if (isUploading(exchange)) response.write(body, () => discardBody(exchange, () => response.end()));
  else response.end(body);
}

function cut({ request, response }: Exchange): void {
  const { socket } = response;
  // HTTP/1.0, which nginx speaks by default, has no chunks, so an orderly close would pass for the end of the answer.
  if (request.httpVersionMinor === 0 && socket && !(socket instanceof TLSSocket)) socket.resetAndDestroy();
  response.destroy();
}

export function refuse(exchange: Exchange, refusal: Refusal): void {
  exchange.refusal = refusal;
  answer(exchange, inEnvelope(exchange, refusalAnswer(refusal)));
}

export function isUploading(exchange: Exchange): boolean {
  return !exchange.request.complete && bodyLength(exchange) !== 0 && !exchange.webSocket;
}

/** Lets an upstream's early answer end at once, while the rest of the request's body is read and dropped. */
export function outlastUpload(exchange: Exchange): void {
  const { socket } = exchange.request;
  const { destroySoon } = socket;
  // Node calls this after the last answer on a connection. Until the body has come, only our half may close.
  socket.destroySoon = () => socket.end();
  // By then undici has let go of the body, which would pause the request again.
  setImmediate(discardBody, exchange, () => {
    socket.destroySoon = destroySoon;
    if (socket.writableEnded) socket.destroySoon();
  });
}

/** Closing a socket with unread data resets it, and a client that is still sending would lose the answer. */
function discardBody({ request }: Exchange, then: () => void): void {
  if (request.complete) {
    then();
    return;
  }
  const { socket } = request;
  const timer = setTimeout(() => socket.destroy(), LINGER).unref();
  request.resume().once('close', () => {
    clearTimeout(timer);
    then();
  });
}
