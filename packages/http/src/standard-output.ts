// Node's own stream would block on a slow pipe, and pino's ends or hangs the process when the disk is full.
import { write, writeSync } from 'node:fs';

export interface StandardOutput {
  /** Takes whole lines, and never waits. */
  write(lines: Buffer): void;
  /** Resolves when all is written or dropped. */
  drained(): Promise<void>;
  /** Writes what is left and then these at once, for a process that is exiting. */
  finish(lines: Buffer): void;
}

const [STDOUT, STDERR] = [1, 2];
/** Beyond this, lines are dropped, so that a slow reader cannot bloat a server. */
const MOST_BYTES = 16 * 1024 * 1024;
const RETRY_AFTER = 10;
/** Counts only on a non-blocking pipe. On another, a write returns when the reader has taken it. */
const EXIT_PATIENCE = 2000;
const NEWLINE = Buffer.from('\n');

const isBusy = ({ code }: NodeJS.ErrnoException): boolean => code === 'EAGAIN' || code === 'EBUSY';

export function openStandardOutput(): StandardOutput {
  /** While `isWriting`, the first of these is with the operating system. */
  const queue: Buffer[] = [];
  const awaitingDrain: Array<() => void> = [];
  let queuedBytes = 0;
  let isWriting = false;
  let isDropping = false;
  let isMidLine = false;

  function writeNext(): void {
    const [first] = queue;
    if (!first) {
      for (const resolve of awaitingDrain.splice(0)) resolve();
      return;
    }
    isWriting = true;
    write(STDOUT, first, (error, written) => {
      isWriting = false;
      if (error && isBusy(error)) return void setTimeout(writeNext, RETRY_AFTER);
      if (error) dropAll(error);
      else advance(first, written);
      writeNext();
    });
  }

  function advance(first: Buffer, written: number): void {
    isMidLine = first[written - 1] !== NEWLINE[0];
    queuedBytes -= written;
    if (written < first.length) queue[0] = first.subarray(written);
    // Whatever has piled up meanwhile leaves in one write.
    else if (queue.shift() && queue.length > 1) queue.push(Buffer.concat(queue.splice(0)));
    if (queue.length === 0) isDropping = false;
  }

  function dropAll({ message }: Error): void {
    queue.length = 0;
    queuedBytes = 0;
    warnOfLoss(message);
  }

  function warnOfLoss(cause: string): void {
    if (!isDropping)
      write(STDERR, `The log cannot be written, and its lines are dropped until it can: ${cause}\n`, () => {});
    isDropping = true;
  }

  return {
    write(lines): void {
      if (queuedBytes + lines.length > MOST_BYTES) {
        warnOfLoss('its reader is 16 MB behind');
        return;
      }
      const isIdle = queue.length === 0;
      // A line that a failure has cut must not spoil the next.
      const bytes = isIdle && isMidLine ? Buffer.concat([NEWLINE, lines]) : lines;
      queue.push(bytes);
      queuedBytes += bytes.length;
      if (isIdle) writeNext();
    },
    drained: () => new Promise((resolve) => (queue.length > 0 ? awaitingDrain.push(resolve) : resolve())),
    finish: (lines) => writeAtOnce(Buffer.concat([...queue.splice(isWriting ? 1 : 0), lines])),
  };
}

function writeAtOnce(bytes: Buffer): void {
  const deadline = performance.now() + EXIT_PATIENCE;
  for (let written = 0; written < bytes.length && performance.now() < deadline; ) {
    try {
      written += writeSync(STDOUT, bytes, written);
    } catch (error) {
      if (!isBusy(error as NodeJS.ErrnoException)) return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_AFTER);
    }
  }
}
