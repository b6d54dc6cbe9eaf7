import type { Socket } from 'node:net';
import { buildConnector } from 'undici';
import { landing, takeLanded } from './buffers.js';
import { readInARow } from './reads.js';

type Written = (error?: NodeJS.ErrnoException | null) => void;

export function createConnector(ca: string | undefined, timeout: number, address?: string): buildConnector.connector {
  // Stated outright, so that neither a library's default nor NODE_TLS_REJECT_UNAUTHORIZED can turn it off.
  const connectSecurely = buildConnector({ ca, rejectUnauthorized: true, timeout });
  return (options, done) => {
    let socket: Socket | null = null;
    const callback = (length: number): boolean => (socket as Socket).push(takeLanded(length));
    const connect =
      options.protocol === 'https:'
        ? connectSecurely
        : buildConnector({ timeout, onread: { buffer: landing, callback } });
    // With no name given, the certificate is held to the origin's, whatever `Host` a request has.
    connect({ ...options, hostname: address ?? options.hostname, servername: undefined }, (...result) => {
      socket = result[1];
      if (socket) readOnAfterReset(socket);
      if (socket && connect !== connectSecurely) readInARow(socket);
      done(...result);
    });
  };
}

/**
 * An upstream that answers early and closes makes the next write fail, and Node would then destroy the socket with the
 * answer unread. The failure is held back until all that the upstream sent has been read.
 */
function readOnAfterReset(socket: Socket): void {
  const { _write, _writev } = socket;
  const afterReading =
    (done: Written): Written =>
    (error) => {
      const reset = error?.code === 'EPIPE' || error?.code === 'ECONNRESET';
      if (reset && !socket.readableEnded) socket.once('end', () => done(error));
      else done(error);
    };
  socket._write = (chunk, encoding, done) => _write.call(socket, chunk, encoding, afterReading(done));
  socket._writev = (chunks, done) => _writev?.call(socket, chunks, afterReading(done));
}
