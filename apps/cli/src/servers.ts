import { setTimeout as sleep } from 'node:timers/promises';
import type { Config } from '@gatehouse/config';
import type { Gateway } from '@gatehouse/gateway';
import { createLogger, localUrl, StartupError, startInSteps } from '@gatehouse/http';
import { openFeedStore } from './feed-store.js';
import { reloadOnChange } from './reload.js';

export type ServerName = 'auth' | 'gateway';

export interface Servers {
  close(): Promise<void>;
}

/** Starts one server, or both, from `config`, which was read from `file`. The only place where the two meet. */
export function startServers(config: Config, file: string, only: ServerName | undefined): Promise<Servers> {
  if (only === 'gateway' && config.redis === undefined) {
    throw new StartupError(
      'A gateway on its own needs `redis` in its configuration, or it could never hear of a logout.',
    );
  }
  const log = createLogger(config.log.level);
  return startInSteps(async (onClose) => {
    const backends = openFeedStore(config);
    onClose(backends.close);
    let gateway: Gateway | undefined;
    let auth = config.auth;
    const reloading = reloadOnChange(file, config, (next) => gateway?.reload(next), log);
    onClose(reloading.stop);

    if (only !== 'gateway') {
      const { startAuthServer } = await import('@gatehouse/auth-server');
      const alone = only === undefined && config.redis === undefined;
      const { address, adminAddress, close } = await startAuthServer(
        config,
        backends.store,
        log.child({ server: 'auth' }),
        alone,
      );
      onClose(close);
      auth = { ...auth, listen: address };
      log.info(
        { server: 'auth', url: localUrl(address, auth.tls), adminUrl: localUrl(adminAddress, auth.tls) },
        'The issuer is listening',
      );
      if (only === 'auth' && config.redis === undefined) log.warn('Without `redis`, no gateway hears of a logout here');
    }
    if (only !== 'auth') {
      const { startGateway } = await import('@gatehouse/gateway');
      gateway = await startGateway({ ...config, auth }, backends, log.child({ server: 'gateway' }));
      onClose(gateway.close);
      if (only === undefined) await briefly(gateway);
      log.info({ server: 'gateway', url: localUrl(gateway.address, config.gateway.tls) }, 'The gateway is listening');
    }
    reloading.begin();
    return {};
  });
}

/** Beside its issuer a gateway is ready within moments, so that "listening" can mean ready. */
async function briefly(gateway: Gateway): Promise<void> {
  const deadline = performance.now() + 1000;
  while (Object.values(gateway.problems()).some(Boolean) && performance.now() < deadline) await sleep(10);
}
