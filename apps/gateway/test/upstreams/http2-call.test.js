import { once } from 'node:events';
import { connect, createServer } from 'node:http2';
import { Readable } from 'node:stream';
import t from 'tap';
import { until } from '../../../../test/support/wait.js';
import { Http2Call } from '../../dist/upstreams/http2-call.js';

await t.test('an upload is let go after an early answer, also one that its client was slow to take', async (t) => {
  // Node resets a stream with NO_ERROR when it has answered without reading.
  const server = createServer().on('stream', (stream) => {
    stream.respond({ ':status': 413 });
    stream.write('too ', () => stream.end('large'));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = new URL(`http://127.0.0.1:${server.address().port}`);
  const session = connect(origin);
  t.teardown(() => {
    session.destroy();
    server.close();
  });
  let stream;
  const place = { session: { request: (...args) => (stream = session.request(...args)) }, leave() {}, noteAnswer() {} };

  const body = new Readable({ read() {} });
  const seen = { text: '' };
  new Http2Call((use) => use(place), origin).dispatch(
    { method: 'POST', path: '/', headers: [], body },
    {
      onHeaders: (_status, _raw, resume) => Object.assign(seen, { resume }),
      onData(chunk) {
        seen.text += chunk;
        return seen.text !== 'too ';
      },
      onComplete: () => Object.assign(seen, { whole: true }),
    },
  );
  await until(() => stream.closed, 'the reset');
  seen.resume();
  await until(() => body.destroyed, 'the upload to be let go');
  t.has(seen, { text: 'too large', whole: true });
});
