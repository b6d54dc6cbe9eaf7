import { STATUS_CODES } from 'node:http';
import { bodyLength, type Exchange } from './exchange.js';
import { type Answer, type Refusal, refusalAnswer } from './refusals.js';

/** How long an unwanted body is read and dropped. */
const LINGER = 5000;

/** Answers from the gateway itself. Once an upstream's answer has begun, all that is left is to cut the connection. */
export function answer(exchange: Exchange, { status, headers, body }: Answer): void {
  const { request, response, table } = exchange;
  if (response.headersSent || response.destroyed) {
    response.destroy();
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

export function refuse(exchange: Exchange, refusal: Refusal): void {
  exchange.refusal = refusal;
  answer(exchange, refusalAnswer(refusal));
}

export function isUploading(exchange: Exchange): boolean {
  return !exchange.request.complete && bodyLength(exchange) !== 0 && !exchange.webSocket;
}

/** Closing a socket with unread data resets it, and a client that is still sending would lose the answer. */
export function discardBody({ request }: Exchange, then?: () => void): void {
  if (request.complete) {
    then?.();
    return;
  }
  const { socket } = request;
  const timer = setTimeout(() => socket.destroy(), LINGER).unref();
  request.resume().once('close', () => {
    clearTimeout(timer);
    then?.();
  });
}
