import { z } from 'zod';
import { judgedBy } from './checks.js';

const BCRYPT_MAX_BYTES = 72;

/** Why a new password or client secret cannot be used. */
export function passwordProblem(password: string): string | undefined {
  if (password === '') return 'a password or secret must not be empty.';
  if (Buffer.byteLength(password) <= BCRYPT_MAX_BYTES) return undefined;
  return `a password or secret must be at most ${BCRYPT_MAX_BYTES} bytes in UTF-8, because bcrypt ignores the rest.`;
}

export const password = z.string().check(judgedBy(passwordProblem)).meta({ writeOnly: true });

export const bcryptHash = z
  .string()
  .trim()
  .regex(
    /^(\{bcrypt\})?\$2[aby]\$(0[4-9]|[12]\d|3[01])\$[./A-Za-z0-9]{53}$/,
    'expected a bcrypt hash ($2a$, $2b$ or $2y$), such as `gatehouse hash` prints.',
  )
  .meta({ writeOnly: true });
