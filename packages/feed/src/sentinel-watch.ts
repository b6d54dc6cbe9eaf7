import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';

const ASK_EVERY = 250;

/**
 * Keeps asking one Sentinel for the primary, and makes `client` look again when a new one is named. A switch is
 * announced only once, so a client that was not listening just then would stay on the deposed primary.
 * Returns a function that ends the watch.
 */
export function watchSentinel(client: Redis, name: string, options: RedisOptions): () => void {
  const sentinel = new Redis({ ...options, enableReadyCheck: false }).on('error', () => {});
  let named: string | undefined;

  async function ask(): Promise<void> {
    const [host, port] = (await sentinel.call('SENTINEL', 'GET-MASTER-ADDR-BY-NAME', name)) as [string, string];
    const previous = named;
    // Only news counts, so that a Sentinel which lags behind the others cannot keep breaking the connection.
    if (client.status !== 'ready' || previous === `${host} ${port}`) return;
    named = `${host} ${port}`;
    const { remoteAddress, remotePort } = client.stream;
    const otherHost = isIP(host) ? host !== remoteAddress : previous !== undefined;
    if (otherHost || Number(port) !== remotePort) client.disconnect(true);
  }

  const timer = setInterval(() => ask().catch(() => {}), ASK_EVERY).unref();
  return () => {
    clearInterval(timer);
    sentinel.disconnect();
  };
}
