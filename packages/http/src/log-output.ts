import pino, { type DestinationStream } from 'pino';
import { escapeInJson } from './printable.js';

export interface LogOutput extends DestinationStream {
  /** For a line that may wait a moment for others. The order of all lines is kept. */
  writeSoon(line: string): void;
}

const LONGEST_WAIT = 25;
const BATCH_SIZE = 120 * 1024;

/** Lines are dropped when 16 MB wait, so that a slow reader cannot stall or bloat a server. */
export function openLogOutput(): LogOutput {
  const destination = pino.destination({ dest: 1, sync: false, maxLength: 16 * 1024 * 1024 });
  // pino's own batching measures the whole batch again for each line.
  let batch = '';
  let isDue = false;

  function flush(to: DestinationStream = destination): void {
    if (batch !== '') to.write(escapeInJson(batch));
    batch = '';
  }

  process.on('exit', () => {
    if (batch === '') return;
    destination.flushSync();
    flush(pino.destination({ dest: 1, sync: true }));
  });

  return {
    write(line: string): void {
      batch += line;
      flush();
    },
    writeSoon(line: string): void {
      if (batch.length + line.length > BATCH_SIZE) flush();
      batch += line;
      if (isDue) return;
      isDue = true;
      setTimeout(() => {
        isDue = false;
        flush();
      }, LONGEST_WAIT);
    },
  };
}
