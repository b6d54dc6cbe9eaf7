import { setTimeout as sleep } from 'node:timers/promises';
import type { Address, Config } from '@gatehouse/config';
import { createTrimmer, type FeedStore, type RedisConnection, shareRuns } from '@gatehouse/feed';
import {
  createMetrics,
  createOriginReader,
  drain,
  type Logger,
  listen,
  StartupError,
  startInSteps,
  startTracing,
  warnOfUntrustedProxy,
} from '@gatehouse/http';
import { sendMails } from './actions/account/send-mail.js';
import { applyBootstrap } from './actions/changes/bootstrap.js';
import { createReviewer } from './actions/changes/bootstrap-review.js';
import { tendKeys } from './actions/changes/key-schedule.js';
import { createBackChannel } from './actions/logins/back-channel.js';
import { applyBounds, findWorkingClients, isAdmitted } from './actions/registration/bounds.js';
import { createDocumentLookup } from './actions/registration/documents.js';
import { rehashSecret } from './actions/sign-in/rehash.js';
import { leftBehindWarnings } from './backup/left-behind.js';
import { type Chore, startChore } from './platform/chores.js';
import { type Db, openDatabase } from './platform/database/database.js';
import { guardFeed } from './platform/database/guard-feed.js';
import { createHooks } from './platform/hooks.js';
import { warnIfGenerated } from './platform/keys/master-key.js';
import { createMailer } from './platform/mail.js';
import { outageOf } from './platform/outage.js';
import { createSecretCheck } from './platform/passwords/client-secrets.js';
import { createPasswords } from './platform/passwords/passwords.js';
import { createProvider } from './platform/providers.js';
import { createDecoys } from './records/accounts/decoys.js';
import { resealFactors } from './records/accounts/factors.js';
import type { Bootstrap } from './records/bootstrap/entries.js';
import { createClientLookup } from './records/clients.js';
import { prepareKeys, unlockKeys } from './records/keys/first-start.js';
import { createPublishedKeySet } from './records/keys/key-set.js';
import { createSigner } from './records/keys/signer.js';
import { purgeExpired } from './records/purge.js';
import { joinFeed } from './records/revocations/feed.js';
import { createTakeAway } from './records/revocations/take-away.js';
import { createOutlineFinder } from './records/rules/outline.js';
import { createAdminApp } from './routes/admin/app.js';
import { createApp } from './routes/app.js';
import type { Explain, Issuer, PlugIn } from './routes/issuer.js';
import { springPlugIn } from './spring/plug-in.js';

export interface AuthServer {
  address: Address;
  adminAddress: Address;
  /** Logs how a reloaded file's entries differ from what is stored. */
  reviewBootstrap(bootstrap: Bootstrap): void;
  close(): Promise<void>;
}

export interface Surroundings {
  store: FeedStore;
  /** Whether a gateway depends on an in-process feed, which no other process can write to. */
  alone: boolean;
  explain: Explain;
  /** The file's gateway section, as last reloaded. */
  gatewaySection(): Config['gateway'];
  redis: RedisConnection | undefined;
}

/** How long listening waits for the feed and the keys: usually enough, so that "listening" mostly means ready. */
const FEED_PATIENCE = 1000;

export function startAuthServer(
  config: Config,
  { store, alone, explain, gatewaySection, redis }: Surroundings,
  log: Logger,
): Promise<AuthServer> {
  for (const warning of leftBehindWarnings(config)) log.warn(warning);
  return startInSteps(async (onClose) => {
    const tracing = await startTracing('auth', log, onClose);
    const {
      prepare,
      onLoss,
      dialect = {},
      ...seams
    }: PlugIn = {
      ...(await springPlugIn(config)),
    };
    const { db, direct, migrate, checkPrivileges, claimAlone, close } = await openDatabase(config, log);
    onClose(close);
    const claim = alone ? await claimAlone() : undefined;
    if (claim) await guardFeed(store, claim);
    await checkPrivileges();
    const master = await unlockKeys(db, config.auth.keys.dir);
    if (config.database !== undefined) warnIfGenerated(master, log);
    for (const migration of await migrate()) log.info({ migration }, 'Applied a migration');
    const resealed = await prepareKeys(db, master);
    if (resealed > 0) log.info({ keys: resealed }, 'Moved the signing keys to the new master key');

    const moved = master.isChanging ? await resealFactors(db, master) : 0;
    if (moved > 0) log.info({ factors: moved }, "Moved the users' one-time code secrets to the new master key");
    const mailer = config.auth.mail && (await createMailer(config.auth.mail, config.auth.pages, log, onClose));

    await prepare?.(db);

    const passwords = createPasswords();
    onClose(passwords.close);
    const created = await applyBootstrap(db, passwords, config);
    if (created.length > 0) log.info({ entries: created.length }, 'Created the new entries of auth.bootstrap');

    const { reader, writer, cache, tend, epoch, settle, settleAwaited } = joinFeed(store, db, config, log);
    onClose(reader.close);
    const databaseProblem = createPing(db);
    const { registration } = config.auth;
    const issuer: Issuer = {
      config,
      log,
      metrics: await createMetrics('auth'),
      tracing,
      readOrigin: createOriginReader(config.auth.trustedProxies, warnOfUntrustedProxy(log, 'auth')),
      db,
      direct,
      passwords,
      decoyHash: createDecoys(db),
      master,
      keySet: createPublishedKeySet(db, cache),
      sign: createSigner(db, cache, master),
      providers: config.auth.providers.map((provider) => createProvider(provider, config.issuer, log)),
      ...seams,
      dialect,
      takeAway: createTakeAway(onLoss),
      activeClient: createClientLookup(db, cache, (client) => isAdmitted(registration, client)),
      activeClients: () => cache.get('clients', () => findWorkingClients(issuer)),
      checkSecret: createSecretCheck(passwords, (...fit) => rehashSecret(issuer, ...fit)),
      hooks: createHooks(config.auth.hooks, log, onClose),
      publish() {
        // Whatever ends a login publishes next. The chore reports a failure.
        backChannel.send().catch(() => {});
        return writer.publish();
      },
      settleAwaited,
      feedEpoch: epoch,
      board: store.board,
      explain,
      gatewaySection,
      findOutline: createOutlineFinder(gatewaySection, redis),
      problems: async () => ({
        database: await databaseProblem(),
        feed: reader.problem() ?? sweeper.problem(),
        keys: keeper.problem(),
      }),
    };
    const backChannel = createBackChannel(issuer);
    onClose(backChannel.stop);
    if (registration) await applyBounds(issuer, registration);
    if (registration?.metadataHosts.length)
      issuer.describedClient = createDocumentLookup(issuer, registration, onClose);

    function repeat(name: string, pause: number, job: () => Promise<unknown>): Chore {
      const chore = startChore(name, pause, log, job);
      onClose(chore.stop);
      return chore;
    }
    const sweeper: Chore = repeat('Keeping the feed', 250, tend);
    const keeper: Chore = repeat('Tending the keys', Number(config.auth.keys.rotateEvery) < 60_000 ? 500 : 2000, () =>
      tendKeys(issuer).then(issuer.keySet.refresh),
    );
    await Promise.race([Promise.all([sweeper.firstRun, keeper.firstRun]), sleep(FEED_PATIENCE, null, { ref: false })]);
    repeat('Purging the database', 10_000, () => purgeExpired(db, config.auth));
    repeat('Settling the cutoffs', 500, settle);
    repeat('Sending logout tokens', 1000, backChannel.send);
    repeat('Trimming the feed', 10_000, createTrimmer(store));
    if (mailer) repeat('Sending mail', 500, () => sendMails(issuer, mailer));
    if (store.mend) repeat('Restoring blacklist keys', 2000, store.mend);

    issuer.metrics.gauge('feed_healthy', 'Whether logouts can be published.', () => Number(!sweeper.problem()));
    issuer.metrics.gauge('keys_healthy', 'Whether the signing keys can be read and rotated.', () =>
      Number(!keeper.problem()),
    );

    const [app, admin] = [createApp(issuer), createAdminApp(issuer)];
    onClose(() => Promise.all([drain(app), drain(admin)]));
    const adminAddress = await listen(admin, config.auth.adminListen, 'auth.adminListen');
    const address = await listen(app, config.auth.listen, 'auth.listen');
    const reviewer = createReviewer(issuer);
    onClose(reviewer.stop);
    reviewer.review(config.auth.bootstrap, created);
    return { address, adminAddress, reviewBootstrap: reviewer.review };
  }).catch((error) => {
    const outage = outageOf(error);
    throw outage ? new StartupError(`The issuer could not start. ${outage.description}`) : error;
  });
}

function createPing(db: Db): () => Promise<string | undefined> {
  const ping = shareRuns(() => db.$executeRaw`SELECT 1`.then(() => undefined, String));
  return () => Promise.race([ping(), sleep(1000, 'the database is slow to answer', { ref: false })]);
}
