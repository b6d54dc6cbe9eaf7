import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';

const ASK_EVERY = 250;

export interface SentinelWatch {
  /** Why the Sentinel cannot be reached, if that is known. */
  problem(): string | undefined;
  stop(): void;
}

/**
 * Keeps asking one Sentinel for the primary, and makes `client` look again when a new one is named. A switch is
 * announced only once, so a client that was not listening just then would stay on the deposed primary.
 */
export function watchSentinel(client: Redis, name: string, options: RedisOptions): SentinelWatch {
  let problem: string | undefined;
  const sentinel = new Redis({ ...options, enableReadyCheck: false });
  sentinel.on('error', (error: NodeJS.ErrnoException) => {
    problem = `${options.host}:${options.port}: ${error.message || error.code}`;
  });
  let named: string | undefined;

  async function ask(): Promise<void> {
    const [host, port] = (await sentinel.call('SENTINEL', 'GET-MASTER-ADDR-BY-NAME', name)) as [string, string];
    problem = undefined;
    const previous = named;
    // Only news counts, so that a Sentinel which lags behind the others cannot keep breaking the connection.
    if (client.status !== 'ready' || previous === `${host} ${port}`) return;
    named = `${host} ${port}`;
    const { remoteAddress, remotePort } = client.stream;
    const otherHost = isIP(host) ? host !== remoteAddress : previous !== undefined;
    if (otherHost || Number(port) !== remotePort) client.disconnect(true);
  }

  const timer = setInterval(() => ask().catch(() => {}), ASK_EVERY).unref();
  return {
    problem: () => problem,
    stop(): void {
      clearInterval(timer);
      sentinel.disconnect();
    },
  };
}
