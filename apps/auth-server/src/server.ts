import type { Address, Config } from '@gatehouse/config';
import { type FeedStore, shareRuns } from '@gatehouse/feed';
import { type Logger, listen, startInSteps } from '@gatehouse/http';
import { applyBootstrap } from './accounts/bootstrap.js';
import { createApp } from './app.js';
import { startChore } from './chores.js';
import { createClientAuthentication } from './clients/authenticate.js';
import { openDatabase } from './database/database.js';
import type { Issuer } from './issuer.js';
import { ensureSigningKey, unlockKeys } from './keys/first-start.js';
import { createSigner } from './keys/signer.js';
import { createPasswords } from './passwords/passwords.js';
import { joinFeed } from './revocations/feed.js';

export interface AuthServer {
  address: Address;
  close(): Promise<void>;
}

/** `alone` says that a gateway depends on an in-process feed, which no other process can write to. */
export function startAuthServer(config: Config, store: FeedStore, log: Logger, alone: boolean): Promise<AuthServer> {
  return startInSteps(async (onClose) => {
    const { db, migrate, claimAlone, close } = await openDatabase(config, log);
    onClose(close);
    if (alone) await claimAlone();
    const master = await unlockKeys(db, config.auth.keys.dir);
    for (const migration of await migrate()) log.info({ migration }, 'Applied a migration');
    await ensureSigningKey(db, master);

    const passwords = createPasswords();
    onClose(passwords.close);
    const entries = await applyBootstrap(db, passwords, config.auth.bootstrap);
    if (entries > 0) log.info({ entries }, 'Applied auth.bootstrap');

    const { reader, writer, cache } = joinFeed(store, db, config, log);
    onClose(reader.close);
    const sweeper = await startChore('Keeping the feed', 250, log, writer.sweep);
    onClose(sweeper.stop);

    const ping = shareRuns(() => db.$executeRaw`SELECT 1`.then(() => undefined, String));
    const issuer: Issuer = {
      config,
      log,
      db,
      passwords,
      sign: createSigner(db, cache, master),
      authenticateClient: createClientAuthentication(db, cache, passwords),
      publish: writer.publish,
      problems: async () => ({ database: await ping(), feed: reader.problem() ?? sweeper.problem() }),
    };
    const app = createApp(issuer);
    onClose(() => app.close());
    return { address: await listen(app, config.auth.listen, 'auth.listen') };
  });
}
