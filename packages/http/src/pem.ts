import { readFileSync } from 'node:fs';
import { decodeText } from '@gatehouse/config';
import { StartupError } from './startup-error.js';

/** Reads the certificate or key file that `setting` names. */
export function readPem(file: string, setting: string): string {
  let text: string;
  try {
    text = decodeText(readFileSync(file));
  } catch (error) {
    throw new StartupError(
      `Cannot read ${file} (${setting}): ${(error as NodeJS.ErrnoException).code ?? 'it is not text'}.`,
    );
  }
  if (!text.includes('-----BEGIN ')) throw new StartupError(`${file} (${setting}) is not a PEM file.`);
  return text;
}
