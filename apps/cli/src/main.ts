import { ConfigError, EncodingError } from '@gatehouse/config';
import { StartupError } from '@gatehouse/http';
import { CommanderError } from 'commander';
import { CommandError } from './command-error.js';
import { createProgram } from './program.js';

/** `explain` keeps 1 for a denial, so for it every failure is a wrong call. */
const FAILED = process.argv.includes('explain') ? 2 : 1;
const WRONG_CALL = 2;

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  } else {
    const plain = [ConfigError, EncodingError, StartupError, CommandError].some((kind) => error instanceof kind);
    console.error(plain ? (error as Error).message : error);
    process.exitCode = FAILED;
  }
}
