import { STATUS_CODES } from 'node:http';
import { TLSSocket } from 'node:tls';
import { metadataUrl } from './admission/resources.js';
import { bodyLength, type Exchange } from './exchange.js';
import { answerStream, refuseCall } from './http2/answer.js';
import { type Answer, type Refusal, refusalAnswer } from './refusals.js';
import { bodyProblem, MIN_PROGRESS } from './traffic/limits.js';

/** How long the body of a refused request is read and dropped. */
const LINGER = 5000;

/** Answers from the gateway itself. Once an upstream's answer has begun, all that is left is to cut the connection. */
export function answer(exchange: Exchange, { status, headers, body }: Answer): void {
  const head: string[] = [];
  for (const [name, values] of Object.entries(headers)) {
    for (const value of typeof values === 'string' ? [values] : values) head.push(name, value);
  }
  answerWith(exchange, status, head, body);
}

/** `head` is name, value, name, value, and is added to. */
export function answerWith(exchange: Exchange, status: number, head: string[], body: string): void {
  const { request, response, table, stream } = exchange;
  if (!stream && (response.headersSent || response.destroyed)) {
    cut(exchange);
    return;
  }
  head.push('x-request-id', exchange.id);
  if (table.cors) head.push(...table.cors.headersFor(request));
  if (status !== 204) head.push('content-length', String(Buffer.byteLength(body)));
  if (stream) {
    answerStream(exchange, stream, status, head, body);
    return;
  }
  response.writeHead(status, STATUS_CODES[status], head);
  if (isUploading(exchange)) response.write(body, () => discardBody(exchange, LINGER, () => response.end()));
  else response.end(body);
}

function cut({ request, response }: Exchange): void {
  const { socket } = response;
  // What is still held back leaves first. A client that has heard nothing may think that its request never arrived.
  if (socket?.writable && !response.writableEnded && !response.destroyed) response.write('', 'latin1');
  while (socket?.writableCorked) socket.uncork();
  // HTTP/1.0, which nginx speaks by default, has no chunks, so an orderly close would pass for the end of the answer.
  if (request.httpVersionMinor === 0 && socket && !(socket instanceof TLSSocket)) socket.resetAndDestroy();
  response.destroy();
}

export function conclude(exchange: Exchange, outcome: Answer | Refusal): void {
  if ('code' in outcome) refuse(exchange, outcome);
  else answer(exchange, outcome);
}

/** `instead` is answered in place of the usual form. */
export function refuse(exchange: Exchange, refusal: Refusal, instead?: Answer): void {
  exchange.refusal = refusal;
  if (exchange.grpc && exchange.stream) {
    refuseCall(exchange, exchange.stream, refusal);
    return;
  }
  const resource = exchange.route?.resource;
  const standard = refusalAnswer(refusal, resource && metadataUrl(resource).href);
  answer(exchange, instead ?? exchange.shapeRefusal?.(exchange, standard) ?? standard);
}

export function isUploading(exchange: Exchange): boolean {
  return !exchange.request.complete && bodyLength(exchange) !== 0 && !exchange.webSocket;
}

/** Lets an upstream's early answer end at once, while the rest of the request's body is read and dropped. */
export function outlastUpload(exchange: Exchange): void {
  if (exchange.stream) {
    // The stream stays under the watch until the body has come.
    setImmediate(() => whileMoving(exchange, () => Object.assign(exchange, { movedAt: performance.now() })).resume());
    return;
  }
  const { socket } = exchange.request;
  const { destroySoon } = socket;
  // Node calls this after the last answer on a connection. Until the body has come, only our half may close.
  socket.destroySoon = () => socket.end();
  // By then undici has let go of the body, which would pause the request again.
  setImmediate(() => {
    const timer = discardBody(exchange, exchange.table.settings.clientTimeout, () => {
      socket.destroySoon = destroySoon;
      if (socket.writableEnded) socket.destroySoon();
    });
    if (timer) whileMoving(exchange, () => timer.refresh());
  });
}

/** Many clients read nothing until they have sent everything, so an admitted upload keeps its usual limits. */
function whileMoving(exchange: Exchange, extend: () => void): Exchange['request'] {
  let received = 0;
  let noted = 0;
  return exchange.request.on('data', (chunk: Buffer) => {
    received += chunk.length;
    if (received - noted < MIN_PROGRESS || bodyProblem(exchange, received)) return;
    noted = received;
    extend();
  });
}

/** Closing a socket with unread data resets it, and a client that is still sending would lose the answer. */
function discardBody({ request }: Exchange, patience: number, then: () => void): NodeJS.Timeout | undefined {
  if (request.complete) {
    then();
    return undefined;
  }
  const { socket } = request;
  const timer = setTimeout(() => socket.destroy(), patience).unref();
  request.resume().once('close', () => {
    clearTimeout(timer);
    then();
  });
  return timer;
}
