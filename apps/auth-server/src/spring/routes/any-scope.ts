import { clientFields } from '@gatehouse/config';
import { OAuthError } from '../../oauth/errors.js';

const MAX_LENGTH = 1024;

/** Whatever is asked for, if it is well formed. Asking for nothing still means the listed scopes. */
export function anyScopes(requested: string | undefined, listed: string[]): string[] {
  const names = [...new Set(requested?.split(' ').filter(Boolean))];
  if (names.length === 0) return listed;
  if (names.join(' ').length <= MAX_LENGTH && clientFields.scopes.safeParse(names).success) return names;
  throw new OAuthError(400, 'invalid_scope', `scope may have ${MAX_LENGTH} characters of printable ASCII.`);
}
