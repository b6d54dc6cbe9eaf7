// V8 collects the whole heap after every 64 MB of new buffers, which in a download costs more than moving the bytes.

const SIZE = 64 * 1024;
const MOST_SPARE = 64;

/** All plain connections read into this. Node would allocate as much for each read, however little it brings. */
export const landing: Buffer = Buffer.allocUnsafeSlow(SIZE);

const spare: Buffer[] = [];
const lent = new WeakSet<ArrayBufferLike>();

/** A copy of what has just been read. Call it before anything else can read. */
export function takeLanded(length: number): Buffer {
  const chunk = length === SIZE ? (spare.pop() ?? Buffer.allocUnsafeSlow(SIZE)) : Buffer.allocUnsafe(length);
  if (length === SIZE) lent.add(chunk.buffer);
  landing.copy(chunk, 0, 0, length);
  return chunk;
}

/**
 * The callback for writing a piece of a body, if its memory can then be used again. That is so only when the piece is a
 * whole full read, because then no other piece and no header lies in the same memory.
 */
export function recycling(piece: Buffer): ((error?: Error | null) => void) | undefined {
  if (piece.length !== SIZE || !lent.delete(piece.buffer)) return undefined;
  return (error) => {
    if (!error && spare.length < MOST_SPARE) spare.push(piece);
  };
}
