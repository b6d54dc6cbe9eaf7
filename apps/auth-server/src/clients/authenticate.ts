import type { Db } from '../database/database.js';
import { invalidClient } from '../oauth/errors.js';
import type { Parameters } from '../oauth/parameters.js';
import type { Passwords } from '../passwords/passwords.js';
import type { Cache } from '../revocations/cache.js';
import { type Client, findClient } from './clients.js';
import { readCredentials } from './credentials.js';
import { createSecretCheck } from './secrets.js';

export type AuthenticateClient = (authorization: string | undefined, parameters: Parameters) => Promise<Client>;

const MAX_ID_LENGTH = 1024;

export function createClientAuthentication(db: Db, cache: Cache, passwords: Passwords): AuthenticateClient {
  const checkSecret = createSecretCheck(passwords);

  return async (authorization, parameters) => {
    const { ids, secrets } = readCredentials(authorization, parameters);
    let client: Client | undefined;
    for (const id of ids) {
      if (id.length <= MAX_ID_LENGTH) client ??= await cache.get(`client ${id}`, () => findClient(db, id));
    }
    const hashes = client?.secretHashes ?? [];
    const authentic = secrets.length === 0 ? hashes.length === 0 : await checkSecret(secrets, hashes);
    if (!client || !authentic) throw invalidClient('The client is unknown, or its secret is wrong.');
    return client;
  };
}
