import { invalidRequest } from '../platform/errors.js';
import type { Source } from '../records/audit/audit.js';
import type { Client } from '../records/clients.js';

export interface Parameters {
  /** RFC 6749 §3.2: a parameter without a value counts as absent, and one sent twice is an error. */
  get(name: string): string | undefined;
  require(name: string): string;
  /** A checkbox or a JSON boolean. */
  flag(name: string): boolean;
  /** As it was sent: a list if it was repeated, and any value from a JSON body. */
  raw(name: string): unknown;
  /** Everything that has a value. */
  all(): Record<string, unknown>;
  /** The same as text, with a pair for each repeat. */
  pairs(): Array<[name: string, value: string]>;
}

/** The request's values for the client's `requestClaims`. The caller chooses them, so they override no other claim. */
export function requestClaimsOf({ settings }: Client, parameters: Parameters): Record<string, string> | undefined {
  const entries = settings.requestClaims.flatMap((name) => {
    // It may be a recovery code. A stored client can still name it, since it was not always reserved.
    const value = name === 'otp' ? undefined : parameters.get(name);
    if (value === undefined) return [];
    if (value.length > 255 || /[\p{Cc}\p{Cs}]/u.test(value))
      throw invalidRequest(`${name} may have 255 characters, and no control character.`);
    return [[name, value]];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export interface GrantRequest {
  /** Authenticated, or the one that its route stands for. */
  client: Client;
  parameters: Parameters;
  source: Source;
}
