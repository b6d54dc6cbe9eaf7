// Preloaded into an installed Gatehouse. It ends a process that tries to download something, even if that one would
// have carried on without.
import { writeSync } from 'node:fs';
import { Socket } from 'node:net';

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = first.host ?? (typeof second === 'string' ? second : undefined);
  if (host && host !== '127.0.0.1') {
    writeSync(2, `Tried to connect to ${host}.\n`);
    process.kill(process.pid, 'SIGKILL');
  }
  return connect.apply(this, args);
};
