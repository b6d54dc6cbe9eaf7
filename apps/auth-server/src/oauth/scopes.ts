import { OAuthError } from './errors.js';

/** RFC 6749 §3.3. Asking for nothing means all that is allowed. */
export function grantedScopes(requested: string | undefined, allowed: string[]): string[] {
  const names = [...new Set(requested?.split(' ').filter(Boolean))];
  if (names.every((name) => allowed.includes(name))) return names.length > 0 ? names : allowed;
  throw new OAuthError(400, 'invalid_scope', `Only these scopes can be granted: ${allowed.join(' ') || '(none)'}.`);
}
