import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { freePort } from './ports.js';

const HOST = '127.0.0.1';

/** A TCP relay to a loopback port, whose link can be slowed, held and cut. */
export async function startRelay(targetPort) {
  const port = await freePort();
  const sockets = new Set();
  const flushes = new Set();
  let delayMs = 0;
  let held = false;

  const options = { allowHalfOpen: true, noDelay: true };
  const server = createServer(options, (client) => {
    const target = connect({ host: HOST, port: targetPort, ...options });
    forward(client, target);
    forward(target, client);
  }).unref();

  // One queue for each direction keeps data, and the close after it, in order when the delay changes.
  function forward(from, to) {
    const queue = [];
    let timer;
    function flush() {
      clearTimeout(timer);
      while (!held && queue.length > 0) {
        const wait = queue[0].due - performance.now();
        if (wait > 0) {
          timer = setTimeout(flush, wait).unref();
          return;
        }
        queue.shift().deliver();
      }
    }
    function send(deliver) {
      if (to.destroyed) return;
      queue.push({ due: performance.now() + delayMs, deliver });
      flush();
    }
    sockets.add(from.unref());
    flushes.add(flush);
    from.on('data', (chunk) => send(() => to.write(chunk)));
    from.on('end', () => send(() => to.end()));
    from.on('error', () => send(() => to.destroySoon()));
    from.on('close', () => sockets.delete(from));
    to.on('close', () => flushes.delete(flush));
  }

  async function heal() {
    delayMs = 0;
    held = false;
    for (const flush of flushes) flush();
    if (!server.listening) await once(server.listen(port, HOST), 'listening');
  }

  async function cut() {
    if (server.listening) server.close();
    await Promise.all([...sockets].map((socket) => new Promise((resolve) => socket.destroy().once('close', resolve))));
  }

  await heal();
  return {
    port,
    /** Delays each direction by `ms`, so a round trip takes twice that. */
    delay(ms) {
      delayMs = ms;
    },
    /** Keeps and accepts connections but passes nothing. As with TCP, what was sent arrives after `heal()`. */
    hold() {
      held = true;
    },
    /** Drops every connection and refuses new ones. */
    cut,
    /** Undoes `delay`, `hold` and `cut`. */
    heal,
    stop: cut,
  };
}
