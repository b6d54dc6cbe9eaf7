import type { Client } from '../clients/clients.js';
import { anyScopes } from '../spring/routes/any-scope.js';
import { OAuthError } from './errors.js';

export function clientScopes({ settings }: Client, requested: string | undefined): string[] {
  return (settings.spring?.anyScope ? anyScopes : grantedScopes)(requested, settings.scopes);
}

/** What is left of an earlier grant, now that the client may have changed. */
export function stillAllowed({ settings }: Client, scopes: string[]): string[] {
  return settings.spring?.anyScope ? scopes : scopes.filter((name) => settings.scopes.includes(name));
}

/** RFC 6749 §3.3. Asking for nothing means all that is allowed. */
export function grantedScopes(requested: string | undefined, allowed: string[]): string[] {
  const names = [...new Set(requested?.split(' ').filter(Boolean))];
  if (names.every((name) => allowed.includes(name))) return names.length > 0 ? names : allowed;
  throw new OAuthError(400, 'invalid_scope', `Only these scopes can be granted: ${allowed.join(' ') || '(none)'}.`);
}
