import type { AddressInfo } from 'node:net';
import { type Address, formatAddress, type TlsConfig } from '@gatehouse/config';
import { StartupError } from './startup-error.js';

interface Listenable {
  listen(address: Address): Promise<string>;
  server: { address(): AddressInfo | string | null };
}

const CAUSES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is already in use',
  EACCES: 'this user may not open that port',
  EADDRNOTAVAIL: 'this machine has no such address',
  ENOTFOUND: 'the host name is unknown',
  EAI_AGAIN: 'the host name cannot be resolved',
};

/** Listens, and returns the address with the port that was given out. `setting` names the key to change. */
export async function listen(app: Listenable, address: Address, setting: string): Promise<Address> {
  try {
    await app.listen({ ...address });
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    if (cause === undefined) throw error;
    throw new StartupError(`Cannot listen on ${formatAddress(address)} (${setting}): ${cause}.`);
  }
  return { host: address.host, port: (app.server.address() as AddressInfo).port };
}

/** The URL at which this machine reaches a listener. */
export function localUrl({ host, port }: Address, tls?: TlsConfig): string {
  const reachable = host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host;
  return `${tls ? 'https' : 'http'}://${formatAddress({ host: reachable, port })}`;
}
