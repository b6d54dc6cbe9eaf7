import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';

const BLOCK = 100;
const LINUX_RANGE = '/proc/sys/net/ipv4/ip_local_port_range';

const ports = allocate();

/** A loopback port that stays this process's own, also while nothing listens on it. */
export async function freePort() {
  const { value } = await ports.next();
  if (!value) throw new Error('No free port is left outside the ephemeral range');
  return value;
}

// A process owns a block by listening on its first port: a lock that the kernel frees however the process ends.
async function* allocate() {
  const blocks = usableBlocks();
  while (blocks.length > 0) {
    const [first] = blocks.splice(randomInt(blocks.length), 1);
    const lock = await tryListen(first);
    if (!lock) continue;
    lock.unref();
    for (let port = first + 1; port < first + BLOCK; port++) {
      const probe = await tryListen(port);
      if (!probe) continue;
      await once(probe.close(), 'close');
      yield port;
    }
  }
}

// Any outgoing connection may be given an ephemeral port, and would keep a restarted server from getting it back.
function usableBlocks() {
  const [low, high] = existsSync(LINUX_RANGE)
    ? readFileSync(LINUX_RANGE, 'utf8').trim().split(/\s+/).map(Number)
    : [49152, 65535];
  const blocks = [];
  for (let first = 11_000; first + BLOCK <= 65_536; first += BLOCK) {
    if (first + BLOCK <= low || first > high) blocks.push(first);
  }
  return blocks;
}

function tryListen(port) {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy());
    server.once('error', () => resolve(undefined)).listen(port, '127.0.0.1', () => resolve(server));
  });
}
