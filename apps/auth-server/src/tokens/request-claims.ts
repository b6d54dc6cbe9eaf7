import type { Client } from '../clients/clients.js';
import { invalidRequest } from '../oauth/errors.js';
import type { Parameters } from '../oauth/parameters.js';

/** The request's values for the client's `requestClaims`. The caller chooses them, so they override no other claim. */
export function requestClaimsOf({ settings }: Client, parameters: Parameters): Record<string, string> | undefined {
  const entries = settings.requestClaims.flatMap((name) => {
    const value = parameters.get(name);
    if (value === undefined) return [];
    if (value.length > 255 || /[\p{Cc}\p{Cs}]/u.test(value))
      throw invalidRequest(`${name} may have 255 characters, and no control character.`);
    return [[name, value]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
