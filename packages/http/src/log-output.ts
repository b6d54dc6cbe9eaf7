import type { DestinationStream } from 'pino';
import { escapeInJson } from './printable.js';
import { openStandardOutput } from './standard-output.js';

export interface LogOutput extends DestinationStream {
  /** For a line that may wait a moment, and is then made in a row with others. The order of all lines is kept. */
  writeSoon(makeLine: () => string): void;
  drained(): Promise<void>;
}

const LONGEST_WAIT = 25;
const MOST_WAITING = 256;
const DELETE = 0x7f;

export function openLogOutput(): LogOutput {
  const output = openStandardOutput();
  const waiting: Array<() => string> = [];
  let isDue = false;

  function takeWaiting(): string {
    let text = '';
    for (const makeLine of waiting.splice(0)) text += makeLine();
    return text;
  }

  function flush(last = ''): void {
    const text = takeWaiting() + last;
    if (text !== '') output.write(encode(text));
  }

  process.on('exit', () => output.finish(encode(takeWaiting())));

  return {
    write: flush,
    writeSoon(makeLine): void {
      if (waiting.push(makeLine) === MOST_WAITING) flush();
      if (isDue) return;
      isDue = true;
      setTimeout(() => {
        isDue = false;
        flush();
      }, LONGEST_WAIT);
    },
    drained(): Promise<void> {
      flush();
      return output.drained();
    },
  };
}

function encode(text: string): Buffer {
  const bytes = Buffer.from(text);
  // Nearly every line is plain ASCII, which the bytes show faster than a search of the text.
  return bytes.length === text.length && !bytes.includes(DELETE) ? bytes : Buffer.from(escapeInJson(text));
}
