import { type Logger, pino } from 'pino';

export type { Logger };

/** JSON lines on standard output. */
export function createLogger(level: string): Logger {
  return pino({
    level,
    base: undefined,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label) => ({ level: label }) },
    // Drivers hang the failed command, with its arguments, on their errors. None of that may reach a log.
    serializers: { err: ({ name, message, stack, code }: NodeJS.ErrnoException) => ({ name, message, code, stack }) },
  });
}
