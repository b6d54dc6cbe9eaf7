import { Redis, type RedisOptions } from 'ioredis';

export interface RedisConnection {
  readonly client: Redis;
  /** How long a client may stay on a deposed primary after another client has moved on, in milliseconds. */
  readonly handover: number;
  /** Why the connection is down, if it is. */
  problem(): string | undefined;
  close(): void;
}

const TIMEOUT = 2000;

// By default ioredis holds commands until Redis returns. Here they fail at once, and a silent socket is dropped.
const FAIL_FAST: RedisOptions = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  connectTimeout: TIMEOUT,
  commandTimeout: TIMEOUT,
  socketTimeout: TIMEOUT,
  disconnectTimeout: 100,
  retryStrategy: (attempt) => Math.min(attempt * 50, 500),
};

export function connectRedis({ url }: { url: string }): RedisConnection {
  const client = new Redis(url, FAIL_FAST);
  let lastError = 'not connected yet';
  client.on('error', (error: NodeJS.ErrnoException) => {
    lastError = error.message || String(error.code);
  });
  client.on('ready', () => {
    lastError = 'the connection was closed';
  });
  return {
    client,
    handover: 0,
    problem: () => (client.status === 'ready' && !client.stream.writableEnded ? undefined : lastError),
    close: () => client.disconnect(),
  };
}
