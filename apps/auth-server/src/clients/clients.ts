import { type ClientInput, clientSchema } from '@gatehouse/config';
import type { Tx } from '../database/database.js';
import type { Client as ClientRow } from '../generated/client.js';

export type ClientSettings = Omit<ClientInput, 'id' | 'secret' | 'secretHash'>;
export type Client = Omit<ClientRow, 'settings'> & { settings: ClientSettings };

export function settingsOf({
  id: _id,
  secret: _secret,
  secretHash: _secretHash,
  ...settings
}: ClientInput): ClientSettings {
  return settings;
}

const DEFAULTS = settingsOf(clientSchema.parse({ id: 'defaults' }));

/** A client that an earlier release stored lacks the newer settings. */
export function toClient(row: ClientRow): Client {
  return { ...row, settings: { ...DEFAULTS, ...(row.settings as Partial<ClientSettings>) } };
}

export async function findClient(tx: Tx, id: string): Promise<Client | undefined> {
  const row = id.includes('\0') ? null : await tx.client.findUnique({ where: { id } });
  return row ? toClient(row) : undefined;
}

export async function findActiveClients(tx: Tx): Promise<Client[]> {
  return (await tx.client.findMany()).map(toClient).filter(({ settings }) => settings.enabled);
}

export async function createClient(tx: Tx, input: ClientInput, hash: string | undefined): Promise<Client> {
  const data = { id: input.id, secretHashes: hash === undefined ? [] : [hash], settings: settingsOf(input) };
  return toClient(await tx.client.create({ data }));
}
