import { z } from 'zod';
import { flag } from './checks.js';

export const RESERVED_CLAIMS: ReadonlySet<string> = new Set([
  ...['iss', 'sub', 'exp', 'iat', 'jti', 'sid', 'client_id', 'scope', 'authorities', 'aud', 'user_name'],
  ...['nbf', 'scp', 'ati', 'azp', 'act', 'cnf'],
]);

const MAX_DEPTH = 16;

// PostgreSQL refuses both in JSON.
function isUnstorable(text: string): boolean {
  return text.includes('\0') || /\p{Cs}/u.test(text);
}

function checkClaims(value: unknown, path: PropertyKey[], context: z.core.$RefinementCtx): void {
  if (typeof value === 'string' && isUnstorable(value)) flag(context, path, 'must not hold NUL or lone surrogates.');
  if (typeof value !== 'object' || value === null) return;
  if (path.length >= MAX_DEPTH) {
    flag(context, path, `claims nest at most ${MAX_DEPTH} levels deep.`);
    return;
  }
  for (const [key, child] of Object.entries(value)) {
    const childPath = [...path, Array.isArray(value) ? Number(key) : key];
    if (key === '__proto__' || (path.length === 0 && RESERVED_CLAIMS.has(key))) {
      flag(context, childPath, 'this claim name is reserved.');
    } else if (key === '' || isUnstorable(key)) {
      flag(context, path, 'a claim name must not be empty, or hold NUL or lone surrogates.');
    } else {
      checkClaims(child, childPath, context);
    }
  }
}

// Checked before the record is parsed, which would drop `__proto__` without a word.
export const claims = z.preprocess(
  (value, context) => {
    checkClaims(value, [], context);
    return value;
  },
  z.record(z.string(), z.json()),
);
