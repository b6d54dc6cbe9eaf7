import type { Client } from '../clients/clients.js';

const LOOPBACK = /^(http:\/\/(?:127\.0\.0\.1|\[::1\]))(?::\d{1,5})?(?=[/?]|$)/;

/** Exact, except that a native app, which is a public client, cannot know its loopback port beforehand (RFC 8252 §7.3). */
export function isRegistered(client: Client, registered: readonly string[], uri: string): boolean {
  const compared = (text: string): string => (client.secretHashes.length === 0 ? text.replace(LOOPBACK, '$1') : text);
  return registered.some((candidate) => compared(candidate) === compared(uri));
}
