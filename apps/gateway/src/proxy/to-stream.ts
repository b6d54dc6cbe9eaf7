import type { ServerHttp2Stream } from 'node:http2';
import type { Exchange } from '../exchange.js';
import { toFields } from '../http2/fields.js';
import type { Receiver } from './call.js';

/** Writes an upstream's answer to a client that speaks HTTP/2. */
export function createStreamReceiver(exchange: Exchange, stream: ServerHttp2Stream): Receiver {
  // At once, because Node goes on to end the request's body as if it were whole.
  stream.once('aborted', () => exchange.transfer?.cancel());
  // After a HEAD it never is.
  const isOpen = (): boolean => !stream.writableEnded && !stream.destroyed;
  return {
    head({ status, headers }, resume): void {
      if (stream.closed || stream.headersSent) return;
      const fields = toFields(headers);
      // gRPC tells trailers that stand alone by the end of the stream in the same frame.
      const endStream = exchange.grpc && 'grpc-status' in fields;
      exchange.response.statusCode = status;
      fields[':status'] = status;
      // Also where none can come. Otherwise Node may reset the stream while its end waits for the client's window.
      stream.on('drain', resume).respond(fields, { endStream, waitForTrailers: !endStream });
    },
    write: (chunk) => !isOpen() || stream.write(chunk),
    end(): void {
      if (isOpen()) stream.end();
    },
  };
}
