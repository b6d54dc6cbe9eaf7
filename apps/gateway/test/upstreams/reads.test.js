import { once } from 'node:events';
import { createServer } from 'node:net';
import { Readable } from 'node:stream';
import t from 'tap';
import { send } from '../../../../test/support/http.js';
import { until } from '../../../../test/support/wait.js';
import { readInARow } from '../../dist/upstreams/reads.js';
import { head, startIssuer } from '../support/proxy.js';

function holding(text) {
  const socket = new Readable({ read() {} });
  readInARow(socket);
  socket.push(Buffer.from(text));
  return socket;
}

await t.test('a small read waits for the end of the turn, unless something needs it sooner', async (t) => {
  const socket = holding('small');
  t.equal(socket.readableLength, 0);
  t.equal(await until(() => socket.readableLength, 'the read'), 5);
  t.equal(String(holding('stray').read()), 'stray', 'a look at the socket');
  t.equal(holding('x'.repeat(5000)).readableLength, 5000, 'a large one does not wait');

  const followed = holding('one ');
  followed.push(Buffer.from('two'));
  followed.push(null);
  t.equal((await followed.toArray()).join(''), 'one two', 'more bytes, and the end');
});

await t.test('an answer that nobody asked for reaches no client', async (t) => {
  const answer = (text) => `${head('HTTP/1.1 200 OK', `Content-Length: ${text.length}`)}${text}`;
  const connections = [];
  const server = createServer({ noDelay: true }, (socket) => {
    connections.push(socket.on('error', () => {}).on('data', () => socket.write(answer('asked'))));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close());
  const routes = [{ prefix: '/', upstream: `http://127.0.0.1:${server.address().port}` }];
  const gateway = await (await startIssuer(t)).gateway({ routes, otherwise: 'permitAll' }, { test: t });
  const texts = new Set();
  for (let round = 0; round < 50; round++) {
    texts.add((await send(gateway.url)).text);
    await new Promise((resolve) => connections.at(-1).write(answer('stray'), resolve));
  }
  t.strictSame([...texts], ['asked']);
});
