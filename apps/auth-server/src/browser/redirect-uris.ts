import type { Client } from '../clients/clients.js';

const LOOPBACK = /^(http:\/\/(?:127\.0\.0\.1|\[::1\]|localhost))(?::\d{1,5})?(?=[/?]|$)/;

/** Exact, except that a native app, which is a public client, cannot know its loopback port beforehand (RFC 9700 §4.1.3). */
export function isRegistered(client: Client, registered: readonly string[], uri: string): boolean {
  if (registered.includes(uri)) return true;
  if (client.secretHashes.length > 0) return false;
  // `localhost` with a port is a web app in development, and keeps that port.
  const withAnyPort = registered.filter((candidate) => !candidate.startsWith('http://localhost:'));
  return withAnyPort.some((candidate) => candidate.replace(LOOPBACK, '$1') === uri.replace(LOOPBACK, '$1'));
}
