import type { ClientInput } from '@gatehouse/config';
import type { Tx } from '../database/database.js';
import type { Client as ClientRow } from '../generated/client.js';

export type ClientSettings = Omit<ClientInput, 'id' | 'secret' | 'secretHash'>;
export type Client = Omit<ClientRow, 'settings'> & { settings: ClientSettings };

export async function findClient(tx: Tx, id: string): Promise<Client | undefined> {
  if (id.includes('\0')) return undefined;
  return ((await tx.client.findUnique({ where: { id } })) as Client | null) ?? undefined;
}

export async function createClient(tx: Tx, input: ClientInput, hash: string | undefined): Promise<void> {
  const { id, secret: _secret, secretHash: _secretHash, ...settings } = input;
  await tx.client.create({ data: { id, secretHashes: hash === undefined ? [] : [hash], settings } });
}
