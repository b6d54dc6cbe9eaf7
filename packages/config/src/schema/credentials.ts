import { z } from 'zod';
import { parseSpringHash } from '../spring/hashes.js';
import { judgedBy } from './checks.js';

const BCRYPT_MAX_BYTES = 72;

/** Why a new password or client secret cannot be used. */
export function passwordProblem(password: string): string | undefined {
  if (password === '') return 'a password or secret must not be empty.';
  if (Buffer.byteLength(password) <= BCRYPT_MAX_BYTES) return undefined;
  return `a password or secret must be at most ${BCRYPT_MAX_BYTES} bytes in UTF-8, because bcrypt ignores the rest.`;
}

export const password = z.string().check(judgedBy(passwordProblem)).meta({ writeOnly: true });

function hashProblem(text: string): string | undefined {
  const hash = parseSpringHash(text);
  if (typeof hash !== 'string') return hash.kind === 'plain' && hash.text === '' ? passwordProblem('') : undefined;
  return `expected a bcrypt hash ($2a$, $2b$ or $2y$), such as \`gatehouse hash\` prints, or one of Spring's {id} formats. This ${hash}.`;
}

export const passwordHash = z.string().trim().check(judgedBy(hashProblem)).meta({ writeOnly: true });
