import type { Db } from '../database/database.js';
import { invalidClient } from '../oauth/errors.js';
import type { Parameters } from '../oauth/parameters.js';
import type { Passwords } from '../passwords/passwords.js';
import type { Cache } from '../revocations/cache.js';
import { type Client, findClient } from './clients.js';
import { readCredentials } from './credentials.js';
import { createSecretCheck, type OnFit } from './secrets.js';

export type AuthenticateClient = (authorization: string | undefined, parameters: Parameters) => Promise<Client>;

const MAX_ID_LENGTH = 1024;

/** The client, unless it is unknown or disabled. */
export type ActiveClient = (id: string) => Promise<Client | undefined>;

export function createClientLookup(db: Db, cache: Cache): ActiveClient {
  return async (id) => {
    const client = id.length > MAX_ID_LENGTH ? undefined : await cache.get(`client ${id}`, () => findClient(db, id));
    return client?.settings.enabled ? client : undefined;
  };
}

export function createClientAuthentication(
  activeClient: ActiveClient,
  passwords: Passwords,
  onFit: OnFit,
): AuthenticateClient {
  const checkSecret = createSecretCheck(passwords, onFit);

  return async (authorization, parameters) => {
    const { ids, secrets } = readCredentials(authorization, parameters);
    let client: Client | undefined;
    for (const id of ids) client ??= await activeClient(id);
    const hashes = client?.secretHashes ?? [];
    const authentic = secrets.length === 0 ? hashes.length === 0 : await checkSecret(secrets, hashes, client?.id ?? '');
    if (!client || !authentic) throw invalidClient('The client is unknown or disabled, or its secret is wrong.');
    return client;
  };
}
