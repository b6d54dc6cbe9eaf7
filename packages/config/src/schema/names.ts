import { z } from 'zod';
import { judgedBy } from './checks.js';

const MAX_NAME_LENGTH = 255;

/** The form in which user names are compared. */
export function foldName(name: string): string {
  // Going through upper case folds ß to ss. Dotless ı is skipped: Unicode keeps it apart from i.
  return name
    .normalize('NFKC')
    .trim()
    .replace(/[^ı]+/g, (run) => run.toLowerCase().toUpperCase().toLowerCase())
    .normalize('NFKC');
}

/** A phone number is also compared without its spacing and punctuation. */
export function foldSignInName(kind: 'username' | 'email' | 'phone', name: string): string {
  return kind === 'phone' ? foldName(name).replace(/[ ().-]/g, '') : foldName(name);
}

function nameProblem(text: string): string | undefined {
  if (text.trim() === '') return 'must not be empty.';
  // A URL drops these, so that `/users/./logins` would name the user "logins".
  if (['.', '..'].includes(text.trim())) return 'must not be "." or "..".';
  if (text.length > MAX_NAME_LENGTH) return `must be at most ${MAX_NAME_LENGTH} characters long.`;
  return /[\p{Cc}\p{Cs}]/u.test(text) ? 'must not hold control characters or lone surrogates.' : undefined;
}

function authorityProblem(text: string): string | undefined {
  // Upstreams receive authorities as one comma-separated header.
  return nameProblem(text) ?? (text.includes(',') ? 'must not hold a comma.' : undefined);
}

export const name = z.string().check(judgedBy(nameProblem));

export const authority = z
  .string()
  .check(judgedBy(authorityProblem))
  .refine((text) => !text.startsWith('SCOPE_'), 'must not start with SCOPE_, which stands for a scope.');

export const roleName = z
  .string()
  .overwrite((text) => text.replace(/^ROLE_/, ''))
  .check(judgedBy(authorityProblem));

// RFC 6749 section 3.3
export const scope = z
  .string()
  .regex(/^[!#-[\]-~]+$/, 'a scope is one word of printable ASCII, without double quotes or backslashes.');
