import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { createGathering } from '@gatehouse/http';
import type { Exchange } from '../exchange.js';
import { recycling } from '../upstreams/buffers.js';
import type { Receiver } from './call.js';
import type { Head } from './response-headers.js';
import { hasSmallBody } from './upload.js';

/** A last chunk up to this size goes out as text, in one piece with the head. */
const TINY = 4096;

const gathered = createGathering();

/** Whether a request may skip Fastify and its proxy plugin. Uploads, event streams and WebSockets do not. */
export function isPlain(exchange: Exchange): boolean {
  return (
    hasSmallBody(exchange) && !exchange.webSocket && !exchange.request.headers.accept?.includes('text/event-stream')
  );
}

/** Writes an upstream's answer straight to the client, a small one in one piece. */
export class DirectReceiver implements Receiver {
  private remaining = Number.POSITIVE_INFINITY;
  private resumeUpstream: (() => void) | undefined;
  private last: Buffer | undefined;
  private ended = false;
  private held = false;
  private corked: Socket | null = null;

  constructor(private readonly response: ServerResponse) {}

  head({ status, headers, length, eventStream }: Head, resume: () => void): void {
    const { response } = this;
    this.resumeUpstream = resume;
    this.remaining = length ?? this.remaining;
    response.writeHead(status, headers);
    this.hold();
    // Sends the head at once, as the first chunk may be long in coming. flushHeaders() would encode it as UTF-8.
    if (eventStream || length === undefined) response.write('', 'latin1');
  }

  write(chunk: Buffer): boolean {
    this.remaining -= chunk.length;
    if (this.remaining === 0) {
      this.last = chunk;
      this.end();
      return true;
    }
    if (this.response.write(chunk, recycling(chunk))) return true;
    if (this.resumeUpstream) this.response.on('drain', this.resumeUpstream);
    this.resumeUpstream = undefined;
    return false;
  }

  end(): void {
    if (!this.ended) this.hold();
    this.ended = true;
  }

  /** What is written in this turn of the event loop leaves together, and in a row with the other answers. */
  private hold(): void {
    if (this.held) return;
    this.held = true;
    // Not the response's own cork, under which Node 22 and later keep chunks back past the end of the answer.
    this.corked = this.response.socket;
    this.corked?.cork();
    void gathered().then(() => this.release());
  }

  private release(): void {
    const { response, last } = this;
    this.held = false;
    this.last = undefined;
    if (last && last.length <= TINY) response.write(last.toString('latin1'), 'latin1');
    else if (last) response.write(last);
    // The mark that ends a chunked answer leaves with the rest. After a last chunk, end() would add an empty piece.
    if (this.ended && !last) response.end();
    this.corked?.uncork();
    if (last) response.end();
  }
}
