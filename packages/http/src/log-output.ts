import pino, { type DestinationStream } from 'pino';
import { escapeInJson } from './printable.js';

export interface LogOutput extends DestinationStream {
  /** For a line that may wait a moment, and is then made in a row with others. The order of all lines is kept. */
  writeSoon(makeLine: () => string): void;
}

const LONGEST_WAIT = 25;
const MOST_WAITING = 256;
const DELETE = 0x7f;

/** Lines are dropped when 16 MB wait, so that a slow reader cannot stall or bloat a server. */
export function openLogOutput(): LogOutput {
  const destination = openStandardOutput({ sync: false, maxLength: 16 * 1024 * 1024 });
  const waiting: Array<() => string> = [];
  let isDue = false;

  function flush(last = '', to: ByteStream = destination): void {
    let text = '';
    for (const makeLine of waiting.splice(0)) text += makeLine();
    text += last;
    if (text !== '') to.write(encode(text));
  }

  process.on('exit', () => {
    if (waiting.length === 0) return;
    destination.flushSync();
    flush('', openStandardOutput({ sync: true }));
  });

  return {
    write: (line) => flush(line),
    writeSoon(makeLine): void {
      if (waiting.push(makeLine) === MOST_WAITING) flush();
      if (isDue) return;
      isDue = true;
      setTimeout(() => {
        isDue = false;
        flush();
      }, LONGEST_WAIT);
    },
  };
}

function encode(text: string): Buffer {
  const bytes = Buffer.from(text);
  // Nearly every line is plain ASCII, which the bytes show faster than a search of the text.
  return bytes.length === text.length && !bytes.includes(DELETE) ? bytes : Buffer.from(escapeInJson(text));
}

interface ByteStream {
  write(bytes: Buffer): unknown;
  flushSync(): void;
}

/** Given text, it would encode that three times. Its types do not know that it can take bytes. */
function openStandardOutput(options: { sync: boolean; maxLength?: number }): ByteStream {
  return pino.destination({ dest: 1, contentMode: 'buffer', ...options }) as unknown as ByteStream;
}
