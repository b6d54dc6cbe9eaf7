import { type ClientInput, clientSchema } from '@gatehouse/config';
import type { Client as ClientRow } from '../generated/client.js';
import type { Db, Tx } from '../platform/database/database.js';
import { notFound } from '../platform/errors.js';
import { reserveExpiry } from './horizon.js';
import { containing, type Page, type PageQuery, toPage } from './paging.js';
import type { Cache } from './revocations/cache.js';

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

const LIFETIMES = ['accessTokenTtl', 'refreshTokenTtl'] as const;
const MAX_ID_LENGTH = 1024;

/** The settings in the form in which they are written, where a bare number means seconds. */
export function writtenSettings({ settings }: Pick<Client, 'settings'>): Record<string, unknown> {
  const lifetimes = LIFETIMES.map((key) => [key, settings[key] && settings[key] / 1000]);
  return { ...settings, ...Object.fromEntries(lifetimes) };
}

/** A client that an earlier release stored lacks the newer settings. */
export function toClient(row: ClientRow): Client {
  // V8 changes the shape of a spread's result as it warms up, and must then compile anew all code that reads a client.
  const settings: ClientSettings = Object.assign({}, DEFAULTS, row.settings as Partial<ClientSettings>);
  return Object.assign({}, row, { settings });
}

export async function findClient(tx: Tx, id: string): Promise<Client | undefined> {
  const row = id.includes('\0') ? null : await tx.client.findUnique({ where: { id } });
  return row ? toClient(row) : undefined;
}

export async function findActiveClients(tx: Tx): Promise<Client[]> {
  return (await tx.client.findMany()).map(toClient).filter(({ settings }) => settings.enabled);
}

/**
 * Stored for a client that has keys and no secret. Nothing fits it, and it keeps an issuer of an earlier release, which
 * knows no keys, from taking the client for a public one.
 */
export const NO_SECRET = `$2b$10$${'.'.repeat(53)}`;

export const secretsOf = ({ secretHashes }: Client): string[] => secretHashes.filter((hash) => hash !== NO_SECRET);

export function hashesFor({ jwks }: ClientSettings, hash: string | undefined): string[] {
  return hash === undefined ? (jwks ? [NO_SECRET] : []) : [hash];
}

export async function createClient(tx: Tx, input: ClientInput, hash: string | undefined): Promise<Client> {
  const data = { id: input.id, secretHashes: hashesFor(input, hash), settings: settingsOf(input) };
  return toClient(await tx.client.create({ data }));
}

export async function requireClient(tx: Tx, id: string): Promise<Client> {
  const client = await findClient(tx, id);
  if (!client) throw notFound('client');
  return client;
}

export async function searchClients(tx: Tx, { search, limit, cursor }: PageQuery): Promise<Page<Client>> {
  const where = { AND: [{ id: { gt: cursor } }, { id: containing(search) }] };
  const rows = await tx.client.findMany({ where, orderBy: { id: 'asc' }, take: limit + 1 });
  return toPage(rows.map(toClient), limit, ({ id }) => id);
}

/** The client, unless it is unknown or disabled. */
export type ActiveClient = (id: string) => Promise<Client | undefined>;

export function createClientLookup(db: Db, cache: Cache, admits: (client: Client) => boolean): ActiveClient {
  return async (id) => {
    const client = id.length > MAX_ID_LENGTH ? undefined : await cache.get(`client ${id}`, () => findClient(db, id));
    return client?.settings.enabled && admits(client) ? client : undefined;
  };
}

/** False if the client's sid has been replaced meanwhile. */
export function reserveOwnToken(tx: Tx, client: Client, exp: number): Promise<boolean> {
  return reserveExpiry(
    client,
    exp,
    (until) => tx.$executeRaw`UPDATE clients SET tokens_expire_by = GREATEST(tokens_expire_by, ${until})
      WHERE id = ${client.id} AND sid = ${client.sid}::uuid`,
  );
}

export function replaceSecretHash(tx: Tx, id: string, stored: string, hash: string): Promise<number> {
  return tx.$executeRaw`
    UPDATE clients SET secret_hashes = array_replace(secret_hashes, ${stored}::text, ${hash}::text) WHERE id = ${id}`;
}
