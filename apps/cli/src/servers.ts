import { setTimeout as sleep } from 'node:timers/promises';
import type { Config } from '@gatehouse/config';
import type { Gateway } from '@gatehouse/gateway';
import { createLogger, localUrl, StartupError, startInSteps } from '@gatehouse/http';
import { openFeedStore } from './feed-store.js';

export type ServerName = 'auth' | 'gateway';

export interface Servers {
  close(): Promise<void>;
}

/** Starts one server, or both. The only place where the two meet. */
export function startServers(config: Config, only: ServerName | undefined): Promise<Servers> {
  if (only === 'gateway' && config.redis === undefined) {
    throw new StartupError(
      'A gateway on its own needs `redis` in its configuration, or it could never hear of a logout.',
    );
  }
  const log = createLogger(config.log.level);
  return startInSteps(async (onClose) => {
    const { store, close } = openFeedStore(config);
    onClose(close);
    let listen = config.auth.listen;
    if (only !== 'gateway') {
      const { startAuthServer } = await import('@gatehouse/auth-server');
      const alone = only === undefined && config.redis === undefined;
      const auth = await startAuthServer(config, store, log.child({ server: 'auth' }), alone);
      onClose(auth.close);
      listen = auth.address;
      log.info(
        { server: 'auth', url: localUrl(listen), adminUrl: localUrl(auth.adminAddress) },
        'The issuer is listening',
      );
      if (only === 'auth' && config.redis === undefined) log.warn('Without `redis`, no gateway hears of a logout here');
    }
    if (only !== 'auth') {
      const { startGateway } = await import('@gatehouse/gateway');
      const gateway = await startGateway(
        { ...config, auth: { ...config.auth, listen } },
        store,
        log.child({ server: 'gateway' }),
      );
      onClose(gateway.close);
      if (only === undefined) await briefly(gateway);
      log.info({ server: 'gateway', url: localUrl(gateway.address) }, 'The gateway is listening');
    }
    return {};
  });
}

/** Beside its issuer a gateway is ready within moments, so that "listening" can mean ready. */
async function briefly(gateway: Gateway): Promise<void> {
  const deadline = performance.now() + 1000;
  while (Object.values(gateway.problems()).some(Boolean) && performance.now() < deadline) await sleep(10);
}
