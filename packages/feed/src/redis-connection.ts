import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import { watchSentinel } from './sentinel-watch.js';

export interface RedisSettings {
  url?: string;
  sentinels?: Array<{ host: string; port: number }>;
  name?: string;
  username?: string;
  password?: string;
  sentinelPassword?: string;
  tls?: boolean;
  /** PEM certificates to trust in place of the system's. */
  ca?: string;
}

export interface RedisConnection {
  readonly client: Redis;
  /** How long a client may stay on a deposed primary after another client has moved on, in milliseconds. */
  readonly handover: number;
  /** Why the connection is down, if it is. */
  problem(): string | undefined;
  close(): void;
}

const TIMEOUT = 2000;
/** A Sentinel names the new primary to whoever asks about a second before it announces the switch. */
const SENTINEL_HANDOVER = 2000;

const backOff = (attempt: number): number => Math.min(attempt * 50, 500);

// By default ioredis holds commands until Redis returns. Here they fail at once, and a silent socket is dropped.
const FAIL_FAST: RedisOptions = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  connectTimeout: TIMEOUT,
  commandTimeout: TIMEOUT,
  socketTimeout: TIMEOUT,
  disconnectTimeout: 100,
  retryStrategy: backOff,
};

// A deposed primary keeps its connections open, so the switch must be heard from the sentinels.
const FOLLOW_SENTINELS: RedisOptions = {
  failoverDetector: true,
  enableTLSForSentinelMode: true,
  sentinelCommandTimeout: 1000,
  sentinelRetryStrategy: backOff,
  sentinelReconnectStrategy: backOff,
};

export function connectRedis({ url, ca, tls: wantsTls, ...rest }: RedisSettings): RedisConnection {
  const host = url === undefined ? undefined : URL.parse(url)?.hostname;
  const servername = host && !host.startsWith('[') && isIP(host) === 0 ? host : undefined;
  const tls = wantsTls || ca !== undefined || url?.startsWith('rediss:') ? { ca, servername } : undefined;
  const options = { ...FAIL_FAST, ...rest, tls };
  const client =
    url === undefined ? new Redis({ ...options, ...FOLLOW_SENTINELS, sentinelTLS: tls }) : new Redis(url, options);
  const { sentinels = [], name = '', sentinelPassword: password } = rest;
  const watches = sentinels.map((address) => watchSentinel(client, name, { ...FAIL_FAST, ...address, password, tls }));

  let lastError = 'not connected yet';
  client.on('error', (error: NodeJS.ErrnoException & { command?: { name: string } }) => {
    // What fails after a hang-up says nothing of the cause.
    if (client.stream?.writableEnded && /isn't writeable/.test(error.message)) return;
    lastError = error.message.replace(/ Retrying from scratch after \d+ms\./, '') || String(error.code);
    // ioredis keeps to itself why it could not connect to a Sentinel.
    const causes = watches.flatMap((watch) => watch.problem() ?? []).join('; ');
    if (causes) lastError = lastError.replace(/(?<=Last error: )Connection is closed\.$/, () => causes);
    // ioredis would carry on in database 0, which may be another installation's.
    if (error.command?.name === 'select') client.disconnect(true);
  });
  client.on('ready', () => {
    if (!client.stream.writableEnded) lastError = 'the connection was closed';
  });

  // ioredis leaves a closed socket's timer running, and it would then end the next connection.
  client.on('close', () => {
    clearTimeout(Reflect.get(client, 'socketTimeoutTimer'));
    Reflect.set(client, 'socketTimeoutTimer', undefined);
  });

  let closed = false;
  // ioredis gives up for good when a switch is announced while it is asking a Sentinel for the primary.
  client.on('end', () => {
    if (!closed) client.connect().catch(() => {});
  });

  return {
    client,
    handover: url === undefined ? SENTINEL_HANDOVER : 0,
    problem: () => (client.status === 'ready' && !client.stream.writableEnded ? undefined : lastError),
    close(): void {
      closed = true;
      for (const watch of watches) watch.stop();
      client.disconnect();
    },
  };
}
