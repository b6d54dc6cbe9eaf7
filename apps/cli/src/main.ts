import './serve/v8.js';
import { inspect } from 'node:util';
import { ConfigError } from '@gatehouse/config';
import { StartupError } from '@gatehouse/http';
import { CommanderError } from 'commander';
import { createProgram } from './program.js';
import { CommandError } from './terminal/command-error.js';
import { printableLines } from './terminal/printable.js';

const FAILED = 1;
const WRONG_CALL = 2;

const program = createProgram();
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  } else {
    const plain = [ConfigError, StartupError, CommandError].some((kind) => error instanceof kind);
    console.error(printableLines(plain ? (error as Error).message : inspect(error)));
    // `explain` keeps 1 for a denial, so for it every failure is a wrong call.
    process.exitCode = program.args[0] === 'explain' ? WRONG_CALL : FAILED;
  }
}
