import type { Socket } from 'node:net';
import { createGathering } from '@gatehouse/http';

/** Larger reads are parts of a download, which gains nothing by waiting. */
const SMALL = 4096;

const gathered = createGathering();

/**
 * Holds a small read back until all sockets have been read, so that the answers are parsed in a row. Whatever follows it
 * lets it through first, and so does any look at the socket: undici looks for stray bytes before it sends a request.
 */
export function readInARow(socket: Socket): void {
  const { push, read } = socket;
  let held: Buffer | undefined;
  function letThrough(): void {
    const chunk = held;
    held = undefined;
    if (chunk) push.call(socket, chunk);
  }
  socket.push = (chunk: Buffer | null): boolean => {
    letThrough();
    // While the parser is paused, `push` must say so.
    if (chunk === null || chunk.length > SMALL || socket.readableLength > 0) return push.call(socket, chunk);
    held = chunk;
    void gathered().then(letThrough);
    return true;
  };
  socket.read = (size?: number): unknown => {
    letThrough();
    return read.call(socket, size);
  };
}
