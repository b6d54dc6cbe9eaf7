import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import t from 'tap';
import { send } from '../../../../test/support/http.js';
import { until } from '../../../../test/support/wait.js';
import { countBytes, dial, FLOOD, flood, head, inBothLanes, openStream, startProxy } from '../support/proxy.js';

const { service, gateway } = await startProxy(t, [{ prefix: '/hasty', timeout: '500ms' }], { bodyLimit: '1gb' });

/** Resolves to the next request that reaches the service, and its response, both untouched. */
const nextRequest = () =>
  new Promise((resolve) => {
    service.handler = (incoming, response) => resolve({ incoming, response });
  });

await inBothLanes(t, async (t, accept) => {
  const begin = (method) => request(gateway.url, { method, headers: { accept }, agent: false });
  const raw = (line, ...headers) => head(line, 'Host: gateway', `Accept: ${accept}`, ...headers);

  await t.test('a client that does not read holds the upstream back', async (t) => {
    const answered = once(begin('GET').end(), 'response');
    const sender = flood((await nextRequest()).response);
    const [download] = await answered;
    t.ok((await sender.stalled()) < FLOOD, 'the upstream stalls');
    t.equal(await countBytes(download), FLOOD, 'and all arrives once the client reads');
  });

  await t.test('an upstream that does not read holds the client back', async (t) => {
    const upload = begin('POST');
    const sender = flood(upload);
    const { incoming, response } = await nextRequest();
    t.ok((await sender.stalled()) < FLOOD, 'the client stalls');
    response.end(String(await countBytes(incoming)));
    t.equal(await text((await once(upload, 'response'))[0]), String(FLOOD), 'and all arrives once the upstream reads');
  });

  await t.test('a pipelined answer may arrive while the one before it is held back', async (t) => {
    const responses = {};
    service.handler = ({ url }, response) => {
      responses[url] = response;
    };
    const wire = dial(gateway.url, raw('GET /1 HTTP/1.1') + raw('GET /2 HTTP/1.1', 'Connection: close'));
    let tail = '';
    wire.socket.removeAllListeners('data').pause();
    await until(() => responses['/1'] && responses['/2'], 'both requests');
    const sender = flood(responses['/1']);
    await sender.stalled();
    for (const part of ['a', 'b', 'c', 'd']) responses['/2'].write(part);
    responses['/2'].end('last');
    t.ok((await sender.stalled()) < FLOOD);
    for await (const chunk of wire.socket) tail = (tail + chunk).slice(-20);
    t.match(tail, /last\r\n0\r\n\r\n$/);
  });

  await t.test('both directions flow at once', async (t) => {
    service.handler = (incoming, response) => incoming.pipe(response);
    const upload = begin('POST');
    upload.write('one');
    const [download] = await once(upload, 'response');
    t.equal(String(await once(download, 'data')), 'one');
    upload.end('two');
    t.equal(await text(download), 'two');
  });

  await t.test('an event stream opens at once, and outlives the timeout', async (t) => {
    const opening = openStream(`${gateway.url}/hasty`, { accept });
    const { response } = await nextRequest();
    response.writeHead(200, { 'content-type': 'text/event-stream; charset=utf-8' }).flushHeaders();
    const stream = await opening;
    t.equal(stream.statusCode, 200, 'the head comes before any event');

    service.handler = () => {};
    const later = await send(`${gateway.url}/hasty`, { headers: { accept } });
    t.has(later, { status: 504, body: { code: 'upstream_timeout' } }, 'a later request has timed out');
    response.write('data: 1\n\n');
    t.equal(await until(() => stream.text, 'the event'), 'data: 1\n\n', 'and the stream still delivers');
    stream.destroy();
  });

  await t.test('any other answer is cut when it falls silent', async (t) => {
    service.handler = (_incoming, response) => response.write('part');
    const stream = await openStream(`${gateway.url}/hasty`, { accept });
    await until(() => stream.closed, 'the cut');
    t.has(stream, { text: 'part', complete: false });
  });

  await t.test('102 Processing is not silence', async (t) => {
    const asking = send(`${gateway.url}/hasty`, { headers: { accept } });
    const { response } = await nextRequest();
    const beat = setInterval(() => response.writeProcessing(), 20);
    t.teardown(() => clearInterval(beat));
    service.handler = () => {};
    t.equal((await send(`${gateway.url}/hasty`)).status, 504);
    clearInterval(beat);
    response.end('done');
    t.equal((await asking).text, 'done');
  });

  await t.test('a client that leaves cancels the upstream', async (t) => {
    const get = raw('GET / HTTP/1.1');
    for (const [title, sent, type] of [
      ['before the answer', get],
      ['during its upload', `${raw('POST / HTTP/1.1', 'Content-Length: 1000000')}part`],
      ['during the answer', get, 'text/plain'],
      ['during an event stream', get, 'text/event-stream'],
    ]) {
      const wire = dial(gateway.url, sent);
      const { incoming, response } = await nextRequest();
      if (type) {
        response.writeHead(200, { 'content-type': type }).write('part');
        await wire.received(/part/);
      }
      wire.socket.destroy();
      // Well inside the route's timeout, which would close it too.
      await t.resolves(
        until(() => incoming.socket.closed, 'the cancellation', 15_000),
        title,
      );
    }
  });
});
