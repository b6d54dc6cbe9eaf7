import pino, { type DestinationStream, type Logger } from 'pino';
import { escapeInJson } from './printable.js';

export type { Logger };

const BATCH_SIZE = 16 * 1024;

/** Lines are written in batches, and dropped when 16 MB wait, so that a slow reader cannot stall or bloat a server. */
function openOutput(): DestinationStream {
  const destination = pino.destination({ dest: 1, sync: false, maxLength: 16 * 1024 * 1024 });
  // pino's own batching measures the whole batch again for each line.
  let batch = '';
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
      if (batch.length + line.length > BATCH_SIZE) flush();
      const isFirst = batch === '';
      batch += line;
      // Only the access log waits for company.
      if (!line.endsWith('"msg":"request"}\n')) flush();
      else if (isFirst) setImmediate(flush);
    },
  };
}

let output: DestinationStream | undefined;
let stamp = { at: 0, text: '' };

function timestamp(): string {
  const at = Date.now();
  if (at !== stamp.at) stamp = { at, text: `,"time":"${new Date(at).toISOString()}"` };
  return stamp.text;
}

/** JSON lines on standard output. */
export function createLogger(level: string): Logger {
  output ??= openOutput();
  return pino(
    {
      level,
      base: undefined,
      timestamp,
      formatters: { level: (label) => ({ level: label }) },
      // Drivers hang the failed command, with its arguments, on their errors. None of that may reach a log.
      serializers: { err: ({ name, message, stack, code }: NodeJS.ErrnoException) => ({ name, message, code, stack }) },
    },
    output,
  );
}
