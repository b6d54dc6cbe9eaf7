// The entry point of a gateway worker. The main process hands it the configuration that is in force.
import '../serve/v8.js';
import { type Gateway, startGateway } from '@gatehouse/gateway';
import { createLogger, logWritten, startLeaving } from '@gatehouse/http';
import { openFeedStore } from '../serve/feed-store.js';
import { listenForStop } from '../serve/stop-signal.js';
import type { Question, Reply, WorkerCalls } from './messages.js';

/** How long a replacement may take to get ready, while the other workers carry the traffic. */
const PATIENCE = 15_000;

let starting: Promise<Gateway> | undefined;
let shutdownDelay = 0;

const calls: WorkerCalls = {
  async start({ config, slot, replacement }) {
    shutdownDelay = config.shutdownDelay;
    const log = createLogger(config.log.level).child({ server: 'gateway', worker: slot });
    starting = startGateway(config, openFeedStore(config), log, { slot, readyWithin: replacement ? PATIENCE : 0 });
    return (await starting).address;
  },
  reload: async (config) => (await starting)?.reload(config),
  ping: async () => {},
  leave: async () => startLeaving(),
  metrics: async () => (await (await starting)?.metrics()) ?? [],
};

const send = (reply: Reply): unknown => process.send?.(reply, undefined, {}, () => {});

process.on('message', ({ id, name, argument }: Question) => {
  calls[name](argument as never).then(
    (result) => send({ id, result }),
    (error: Error) => send({ id, problem: error.message }),
  );
});
// It must not kill a worker that has no certificate file to read again.
process.on('SIGHUP', () => {});
const stop = listenForStop();
send({ id: 0 });

await stop.asked;
// Some supervisors send SIGTERM to every process, and the main one still needs its workers for this long.
await stop.linger(shutdownDelay);
await starting?.then((gateway) => gateway.close(), String);
await logWritten();
process.exit(0);
