import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '@gatehouse/config';
import { CommandError } from './command-error.js';

/** Reads one line from standard input. At a terminal it asks for it, and does not show what is typed. */
export async function readSecret(what: string): Promise<string> {
  if (process.stdin.isTTY) return ask(what);
  const text = decodeText(await buffer(process.stdin)).replace(/\r?\n$/, '');
  if (/[\r\n]/.test(text))
    throw new CommandError(`Standard input holds several lines, but must hold only the ${what}.`);
  return text;
}

async function ask(what: string): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  process.stderr.write(`Enter the ${what}: `);
  try {
    return await terminal.question('');
  } catch {
    throw new CommandError('Cancelled.');
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}
