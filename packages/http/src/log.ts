import type { Readable } from 'node:stream';
import pino, { type Logger } from 'pino';
import { type LogOutput, openLogOutput } from './log-output.js';

export type { Logger };

let output: LogOutput | undefined;
let stamp = { at: 0, text: '' };

function timestamp(at: number = Date.now()): string {
  if (at !== stamp.at) stamp = { at, text: `,"time":"${new Date(at).toISOString()}"` };
  return stamp.text;
}

/** JSON lines on standard output. */
export function createLogger(level: string): Logger {
  output ??= openLogOutput();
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

/** Writes what `log.info(fields, 'request')` would, at a fraction of the cost. */
export type AccessLog = (fields: { requestId: string; [name: string]: string | number | boolean | undefined }) => void;

/** Undefined when the level leaves requests out. */
export function accessLogOf(log: Logger): AccessLog | undefined {
  if (!log.isLevelEnabled('info')) return undefined;
  const bindings = JSON.stringify(log.bindings()).slice(1, -1);
  const after = bindings === '' ? ',' : `,${bindings},`;
  return (fields) => {
    const at = Date.now();
    output?.writeSoon(
      () => `{"level":"info"${timestamp(at)}${after}${JSON.stringify(fields).slice(1, -1)},"msg":"request"}\n`,
    );
  };
}

/** Resolves when all lines so far are written. `process.exit` could cut one that is on its way. */
export const logWritten = async (): Promise<void> => output?.drained();

/** Passes on another process's log in whole lines. If both wrote to one pipe, they could cut into each other's. */
export function relayLog(source: Readable): void {
  let begun = '';
  source.setEncoding('utf8').on('data', (text: string) => {
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) output?.write(begun + text.slice(0, end));
    begun = end > 0 ? text.slice(end) : begun + text;
  });
  // What a killed process has left unfinished is dropped.
  source.on('error', () => {});
}
