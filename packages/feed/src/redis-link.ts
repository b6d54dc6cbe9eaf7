import type { Socket } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';

export type Command = [name: string, ...values: Array<string | number>];

/** A connection to one Redis, which keeps reconnecting. */
export interface RedisLink {
  readonly client: Redis;
  /** Resolves when the first attempt to connect has succeeded or failed. */
  readonly tried: Promise<void>;
  /** Sends the commands in order on one socket, and fails if any does. */
  send(commands: readonly Command[]): Promise<unknown[]>;
  /** Why the connection is down, if it is. */
  problem(): string | undefined;
  close(): void;
}

/** The problem for the first moments, in which nothing has gone wrong yet. */
export const CONNECTING = 'not connected yet';

const TIMEOUT = 2000;

export const backOff = (attempt: number): number => Math.min(attempt * 50, 500);

// By default ioredis holds commands until Redis returns. Here they fail at once, and a silent socket is dropped.
export const FAIL_FAST: RedisOptions = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  connectTimeout: TIMEOUT,
  commandTimeout: TIMEOUT,
  socketTimeout: TIMEOUT,
  disconnectTimeout: 100,
  retryStrategy: backOff,
  // A minimal ACL user may not run CLIENT, and each attempt would show in the ACL log.
  disableClientInfo: true,
};

// ioredis listens for one error on each socket. A failed TLS handshake can raise two, and the second would end the
// process. The prototype is the only place that also reaches the clients which ioredis makes to ask a Sentinel.
const sockets = new WeakMap<Redis, Socket>();
Object.defineProperty(Redis.prototype, 'stream', {
  get(this: Redis): Socket | undefined {
    return sockets.get(this);
  },
  set(this: Redis, socket: Socket): void {
    socket.on('error', () => {});
    sockets.set(this, socket);
  },
});

// After a reconnect, ioredis subscribes to a Sentinel again and drops the promise, whose failure would end the process.
const subscribe = Redis.prototype.subscribe as (...channels: unknown[]) => Promise<unknown>;
Redis.prototype.subscribe = function (this: Redis, ...channels: unknown[]): Promise<unknown> {
  const subscribed = subscribe.apply(this, channels);
  subscribed.catch(() => {});
  return subscribed;
};

/** `onInfo` gets the `INFO` of each new connection, the first time before the link counts as up. `explain` rewords errors. */
export function openLink(
  url: string | undefined,
  settings: RedisOptions,
  onInfo: (info: string) => void,
  explain: (problem: string) => string = String,
): RedisLink {
  const options = { ...FAIL_FAST, ...settings };
  const client = url === undefined ? new Redis(options) : new Redis(url, options);
  let lastError = CONNECTING;
  let inspected = false;
  let closed = false;
  let onTried = (): void => {};
  const tried = new Promise<void>((resolve) => {
    onTried = resolve;
  });

  // ioredis waits without an error for a Redis that is loading.
  setTimeout(() => {
    if (lastError === CONNECTING) lastError = 'it is not ready, and may be loading its data';
  }, TIMEOUT).unref();

  client.on('error', (error: NodeJS.ErrnoException & { command?: { name: string } }) => {
    // What fails after a hang-up says nothing of the cause.
    if (client.stream?.writableEnded && /isn't writeable/.test(error.message)) return;
    lastError = explain(error.message.replace(/ Retrying from scratch after \d+ms\./, '') || String(error.code));
    // ioredis would carry on in database 0, which may be another installation's.
    if (error.command?.name === 'select') client.disconnect(true);
  });

  client.on('ready', async () => {
    if (client.stream.writableEnded) return;
    try {
      onInfo(await client.info());
      inspected = true;
    } catch (error) {
      // A user who may not run INFO is told so by the first read of the feed.
      inspected ||= isRefusal(error);
    }
    if (isUp()) lastError = 'the connection was closed';
    onTried();
  });

  client.on('close', () => {
    // ioredis leaves a closed socket's timer running, and it would then end the next connection.
    clearTimeout(Reflect.get(client, 'socketTimeoutTimer'));
    Reflect.set(client, 'socketTimeoutTimer', undefined);
    onTried();
  });

  // ioredis gives up for good when a switch is announced while it is asking a Sentinel for the primary.
  client.on('end', () => {
    onTried();
    if (!closed) client.connect().catch(() => {});
  });

  const isUp = (): boolean => inspected && client.status === 'ready' && !client.stream.writableEnded;

  return {
    client,
    tried,
    async send(commands: readonly Command[]): Promise<unknown[]> {
      if (!isUp()) throw new Error(lastError);
      const { stream } = client;
      // All that is sent in one turn of the event loop shares one write.
      if (stream.writableCorked === 0) {
        stream.cork();
        process.nextTick(() => stream.uncork());
      }
      const replies = await Promise.all(commands.map(([name, ...values]) => client.call(name, values))).catch(
        (error: Error) => Promise.reject(isRefusal(error) || isUp() ? error : new Error(lastError)),
      );
      // A reply that overtook the news of a failover comes from a server that is no longer the primary.
      if (!isUp()) throw new Error(lastError);
      return replies;
    },
    problem: () => (isUp() ? undefined : lastError),
    close(): void {
      closed = true;
      client.disconnect();
    },
  };
}

/** Whether Redis itself answered with this error. */
export function isRefusal(error: unknown): boolean {
  return (error as Error).name === 'ReplyError';
}
