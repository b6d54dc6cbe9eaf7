import { ConfigError } from '@gatehouse/config';
import { StartupError } from '@gatehouse/http';
import { CommanderError } from 'commander';
import { CommandError } from './command-error.js';
import { createProgram } from './program.js';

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
    console.error(plain ? (error as Error).message : error);
    // `explain` keeps 1 for a denial, so for it every failure is a wrong call.
    process.exitCode = program.args[0] === 'explain' ? WRONG_CALL : FAILED;
  }
}
