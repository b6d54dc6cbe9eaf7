import type { AuthServer } from '@gatehouse/auth-server';
import type { Config } from '@gatehouse/config';
import type { Backends, Gateway } from '@gatehouse/gateway';
import {
  createLogger,
  type Logger,
  localUrl,
  type OnClose,
  StartupError,
  startInSteps,
  startLeaving,
} from '@gatehouse/http';
import { explainWith } from '../explain/console.js';
import { fileWarnings } from '../warnings/file.js';
import { openFeedStore } from './feed-store.js';
import { reloadOnChange } from './reload.js';

export type ServerName = 'auth' | 'gateway';

export interface Servers {
  /** Fails `/readyz` from now on, and goes on serving. */
  leave(): void;
  close(): Promise<void>;
}

type RunningGateway = Pick<Gateway, 'address' | 'reload' | 'close'> & { leave?(): void };

/** Starts one server, or both, from `config`, which was read from `file`. The only place where the two meet. */
export function startServers(config: Config, file: string, only: ServerName | undefined): Promise<Servers> {
  if (config.redis === undefined && (only === 'gateway' || (only === undefined && config.gateway.workers > 1))) {
    const who = only ? 'A gateway on its own' : 'A gateway with several workers';
    throw new StartupError(`${who} needs \`redis\` in its configuration, or it could never hear of a logout.`);
  }
  const log = createLogger(config.log.level);
  for (const warning of fileWarnings(config)) log.warn(warning);
  return startInSteps(async (onClose) => {
    const backends = openFeedStore(config);
    onClose(backends.close);
    backends.redis?.warnTo((warning) => log.warn(warning));
    let gateway: RunningGateway | undefined;
    let issuer: AuthServer | undefined;
    let current = config;
    async function apply(next: Config, loaded: Config): Promise<void> {
      await gateway?.reload(next);
      current = next;
      issuer?.reviewBootstrap(loaded.auth.bootstrap);
    }
    const reloading = reloadOnChange(file, config, apply, log);
    onClose(reloading.stop);

    if (only !== 'gateway')
      issuer = await runIssuer(() => current, backends, only, log.child({ server: 'auth' }), onClose);
    if (only !== 'auth') {
      // A gateway beside its issuer needs the address that the issuer was given.
      const bound = issuer ? { ...config, auth: { ...config.auth, listen: issuer.address } } : config;
      gateway = await runGateway(bound, backends, only, log.child({ server: 'gateway' }));
      onClose(gateway.close);
    }
    reloading.begin();
    return {
      leave(): void {
        startLeaving();
        gateway?.leave?.();
        log.info({ delayMs: config.shutdownDelay }, 'No longer ready, and stopping after shutdownDelay');
      },
    };
  });
}

async function runIssuer(
  current: () => Config,
  { store, redis }: Backends,
  only: 'auth' | undefined,
  log: Logger,
  onClose: OnClose,
): Promise<AuthServer> {
  const { startAuthServer } = await import('@gatehouse/auth-server');
  const config = current();
  const surroundings = {
    store,
    alone: !only && !redis,
    explain: explainWith(current),
    redis,
    gatewaySection: () => current().gateway,
  };
  const issuer = await startAuthServer(config, surroundings, log);
  const { address, adminAddress, close } = issuer;
  onClose(close);
  const { tls } = config.auth;
  log.info({ url: localUrl(address, tls), adminUrl: localUrl(adminAddress, tls) }, 'The issuer is listening');
  if (only && !redis) log.warn('Without `redis`, no gateway hears of a logout here');
  return issuer;
}

async function runGateway(
  config: Config,
  backends: Backends,
  only: 'gateway' | undefined,
  log: Logger,
): Promise<RunningGateway> {
  const gateway =
    config.gateway.workers > 1
      ? await (await import('../workers/pool.js')).startWorkers(config, log)
      : // Beside its issuer a gateway is ready within moments, so that "listening" can mean ready.
        await (await import('@gatehouse/gateway')).startGateway(config, backends, log, {
          readyWithin: only ? 0 : 1000,
        });
  log.info({ url: localUrl(gateway.address, config.gateway.tls) }, 'The gateway is listening');
  return gateway;
}
