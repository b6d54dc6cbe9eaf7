import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { freePort } from './ports.js';
import { start, tempDir, which } from './processes.js';

const binary = which('redis-server');

/** False, or the reason to give tap's `skip`. */
export const redisMissing =
  !binary && 'Redis is not installed. Install it with `apt-get install redis-server` or `brew install redis`.';

/** A Redis that writes a snapshot only when told to `SAVE`, and loads it at the next `start()`. */
export function startRedis({ args = [], password } = {}) {
  const auth = password ? ['--requirepass', password, '--masterauth', password] : [];
  return launch({
    dir: tempDir(),
    leading: ['--save', '', '--appendonly', 'no', '--repl-diskless-sync-delay', '0', ...auth],
    args,
    password,
    ready: /Ready to accept connections/,
  });
}

/** A Sentinel that watches the Redis on `primaryPort`, and keeps what it has learnt across a restart. */
export function startSentinel({ primaryPort, name = 'gatehouse', quorum = 1, downAfterMs = 500, args = [] }) {
  const dir = tempDir();
  const file = join(dir, 'sentinel.conf');
  const lines = [
    `sentinel monitor ${name} 127.0.0.1 ${primaryPort} ${quorum}`,
    `sentinel down-after-milliseconds ${name} ${downAfterMs}`,
    // Twice this must pass between two failovers; the default is three minutes.
    `sentinel failover-timeout ${name} 3000`,
  ];
  writeFileSync(file, `${lines.join('\n')}\n`);
  return launch({ dir, leading: [file, '--sentinel'], args, ready: /\+monitor/ });
}

async function launch({ dir, leading, args, password, ready }) {
  if (redisMissing) throw new Error(redisMissing);
  const port = await freePort();
  // The caller's arguments come last, so that they win.
  const argv = [...leading, '--bind', '127.0.0.1', '--port', port, '--dir', dir, ...args].map(String);
  let server;

  const redis = {
    port,
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ''}127.0.0.1:${port}`,
    dir,
    get pid() {
      return server.pid;
    },
    call: (...command) => call({ port, password }, command),
    signal: (name) => server.signal(name),
    kill: () => server.stop('SIGKILL'),
    stop: () => server.stop('SIGTERM'),

    /** Starts afresh on the same port and folder, killing the server first if it still runs. */
    async start() {
      await server?.stop('SIGKILL');
      server = start(binary, argv, { cwd: dir });
      await server.waitFor(ready);
    },
  };

  await redis.start();
  return redis;
}

async function call(address, command) {
  const client = new Redis({
    host: '127.0.0.1',
    ...address,
    lazyConnect: true,
    enableReadyCheck: false,
    disableClientInfo: true,
    retryStrategy: null,
    commandTimeout: 10_000,
  });
  // A connection error also fails the command.
  client.on('error', () => {});
  try {
    return await client.call(...command);
  } finally {
    // Disconnecting a closed client leaves a timer running.
    if (client.status !== 'end') client.disconnect();
  }
}
