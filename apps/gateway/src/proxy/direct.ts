import type { Exchange } from '../exchange.js';
import type { Receiver } from './call.js';
import { hasSmallBody } from './upload.js';

/** Whether a request may skip Fastify and its proxy plugin. Uploads, event streams and WebSockets do not. */
export function isPlain(exchange: Exchange): boolean {
  return (
    hasSmallBody(exchange) && !exchange.webSocket && !exchange.request.headers.accept?.includes('text/event-stream')
  );
}

/** Writes an upstream's answer straight to the client, a small one in one piece. */
export function createDirectReceiver({ response }: Exchange): Receiver {
  let remaining = Number.POSITIVE_INFINITY;
  let resumeUpstream: (() => void) | undefined;

  return {
    head({ status, headers, length, eventStream }, resume): void {
      resumeUpstream = resume;
      remaining = length ?? remaining;
      response.writeHead(status, headers);
      // Sends the head now, as the first chunk may be long in coming. flushHeaders() would encode it as UTF-8.
      if (eventStream || length === undefined) response.write('', 'latin1');
    },
    write(chunk): boolean {
      remaining -= chunk.length;
      if (remaining === 0) response.end(chunk);
      else if (!response.write(chunk)) {
        if (resumeUpstream) response.on('drain', resumeUpstream);
        resumeUpstream = undefined;
        return false;
      }
      return true;
    },
    end(): void {
      if (!response.writableEnded) response.end();
    },
  };
}
