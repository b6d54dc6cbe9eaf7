import type { Socket } from 'node:net';
import { buildConnector } from 'undici';

type Written = (error?: NodeJS.ErrnoException | null) => void;

/** All connections read into this. Node would allocate 64 KiB for each read, however little it brings. */
const landing = Buffer.allocUnsafeSlow(256 * 1024);

const onread = {
  buffer: landing,
  /** The bytes are copied out before anything else can read. */
  callback(this: Socket, length: number): boolean {
    const chunk = Buffer.allocUnsafe(length);
    landing.copy(chunk, 0, 0, length);
    return this.push(chunk);
  },
};

export function createConnector(ca: string | undefined, timeout: number, address?: string): buildConnector.connector {
  // Stated outright, so that neither a library's default nor NODE_TLS_REJECT_UNAUTHORIZED can turn it off.
  const connect = buildConnector({ ca, rejectUnauthorized: true, timeout, onread });
  return (options, done) =>
    // With no name given, the certificate is held to the origin's, whatever `Host` a request has.
    connect({ ...options, hostname: address ?? options.hostname, servername: undefined }, (...result) => {
      if (result[1]) readOnAfterReset(result[1]);
      done(...result);
    });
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
