/** Follows a stream of WebSocket frames (RFC 6455 §5.2) just far enough to know where one ends. */
export interface FrameTracker {
  see(chunk: Buffer): void;
  betweenFrames(): boolean;
}

export function createFrameTracker(): FrameTracker {
  let header: number[] = [];
  let remaining = 0;

  return {
    see(chunk: Buffer): void {
      for (let at = 0; at < chunk.length; ) {
        const skipped = Math.min(remaining, chunk.length - at);
        remaining -= skipped;
        at += skipped;
        if (at === chunk.length) return;
        header.push(chunk[at++] as number);
        const length = payloadLength(header);
        if (length === undefined) continue;
        header = [];
        remaining = length;
      }
    },
    betweenFrames: () => remaining === 0 && header.length === 0,
  };
}

/** Undefined while the header is incomplete. A server's frames have no mask. */
function payloadLength([, second, ...extended]: number[]): number | undefined {
  if (second === undefined) return undefined;
  const short = second & 0x7f;
  if (short < 126) return short;
  return extended.length === (short === 126 ? 2 : 8) ? extended.reduce((sum, byte) => sum * 256 + byte, 0) : undefined;
}

export function closeFrame(code: number, reason: string): Buffer {
  return Buffer.from([0x88, 2 + reason.length, code >> 8, code & 0xff, ...Buffer.from(reason)]);
}
