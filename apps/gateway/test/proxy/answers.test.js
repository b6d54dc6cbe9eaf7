import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { send } from '../../../../test/support/http.js';
import { dial, head, inBothLanes, linesOf, openStream, startProxy, verbatim } from '../support/proxy.js';

const { service, gateway } = await startProxy(t, [{ prefix: '/hintless', earlyHints: false }]);

await inBothLanes(t, async (t, accept) => {
  const raw = (line, ...headers) => head(line, 'Host: gateway', `Accept: ${accept}`, ...headers);
  function through(handler, options = {}) {
    service.handler = handler;
    return send(gateway.url, { ...options, headers: { accept, ...options.headers } });
  }
  const answering = (status, lines, body = '') =>
    verbatim(head(`HTTP/1.1 ${status} Reason`, 'Connection: close', ...lines) + body);

  await t.test('any status passes with its body, and gains no content type', async (t) => {
    for (const status of [200, 201, 299, 401, 404, 418, 500, 599]) {
      const answer = await through(answering(status, ['Content-Length: 2'], 'hi'));
      t.strictSame([answer.status, answer.text, answer.headers['content-type']], [status, 'hi', undefined]);
    }
  });

  await t.test('headers keep their order, case, repeats and bytes', async (t) => {
    const lines = [
      'Set-Cookie: a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT',
      'X-One: 1',
      'Set-Cookie: b=2',
      'x-ONE: 2',
      'X-Empty: ',
      'Content-Type: nonsense; ;=',
      'X-Latin: caf\xe9 \xc3\xa9',
      'Content-Disposition: attachment; filename="\xe9\xff\xc3\xa9.txt"',
    ];
    for (const [title, framing, body, method] of [
      ['with a length', ['Content-Length: 2'], 'hi'],
      ['with an empty body', ['Content-Length: 0'], ''],
      ['in chunks', ['Transfer-Encoding: chunked'], '2\r\nhi\r\n0\r\n\r\n'],
      ['until the connection closes', [], 'hi'],
      ['for HEAD', ['Content-Length: 2'], '', 'HEAD'],
    ]) {
      const answer = await through(answering(200, [...framing, ...lines], body), { method });
      t.strictSame(linesOf(answer, /cookie|one|empty|type|latin|disposition/i), lines, title);
      t.equal(answer.text, body && 'hi');
    }
    const events = await through(
      answering(200, ['Content-Type: text/event-stream', 'Content-Length: 2', lines[6]], 'hi'),
    );
    t.strictSame(linesOf(events, /latin/i), [lines[6]], 'of an event stream, whose head is sent early');
  });

  await t.test('an answer that breaks at once is cut after its head, so that nobody takes it for unsent', async (t) => {
    for (const [lines, body] of [
      [['Content-Length: 10'], 'half'],
      [['Content-Length: 10'], ''],
      [['Transfer-Encoding: chunked'], '4\r\nhalf\r\nnot a chunk\r\n'],
    ]) {
      service.handler = answering(200, lines, body);
      const wire = dial(gateway.url, raw('POST / HTTP/1.1', 'Content-Length: 0'));
      await wire.closed();
      t.match(wire.text, /^HTTP\/1.1 200 .*\r\n\r\n(half|4\r\nhalf\r\n)?$/s, `${lines} and ${body.length} bytes`);
    }
  });

  await t.test('hop-by-hop headers stay behind', async (t) => {
    const hop = ['Keep-Alive: timeout=9', 'Proxy-Authenticate: Basic', 'Upgrade: h2'];
    const lines = [...hop, 'X-Hop: 1', 'Connection: X-Hop', 'X-Kept: 1', 'Transfer-Encoding: chunked'];
    const answer = await through(answering(200, lines, '2\r\nhi\r\n0\r\n\r\n'));
    t.strictSame(linesOf(answer, /keep-alive|proxy|upgrade|hop|kept/i), ['X-Kept: 1']);
    t.equal(answer.text, 'hi');
  });

  await t.test('trailers follow a chunked answer', async (t) => {
    const trailers = ['X-Sum: caf\xe9', 'x-sum: 2', 'X-Empty: '];
    const unfit = ['Set-Cookie: a=1', 'X-Request-Id: other', 'X-Hop: 1', 'Upgrade: h2'];
    const lines = ['Trailer: X-Sum', 'Connection: X-Hop', 'Transfer-Encoding: chunked'];
    service.handler = answering(200, lines, `2\r\nhi\r\n${head('0', ...unfit, ...trailers)}`);
    async function whole(line) {
      const wire = dial(gateway.url, raw(line, 'Connection: close'));
      await wire.closed();
      return wire.text;
    }
    const text = await whole('GET / HTTP/1.1');
    t.match(text, /\r\nTrailer: X-Sum\r\n/);
    t.equal(text.slice(text.indexOf('\r\nhi\r\n') + 6), head('0', ...trailers));

    t.match(await whole('GET / HTTP/1.0'), /^HTTP\/1.1 200 (?!.*X-Sum).*\r\n\r\nhi$/s, 'HTTP/1.0 has no room for them');
    for (const [method, status, length] of [
      ['HEAD', 200, []],
      ['GET', 304, []],
      ['GET', 200, ['Content-Length: 0']],
    ]) {
      service.handler = answering(status, ['Trailer: X-Sum', ...length]);
      t.match(
        await whole(`${method} / HTTP/1.1`),
        new RegExp(`^HTTP/1.1 ${status} (?!.*X-Sum)`, 's'),
        `nor ${method} ${status}`,
      );
    }
  });

  await t.test('compression and ranges are between the client and the upstream', async (t) => {
    const zipped = gzipSync(randomBytes(200_000));
    const gzip = await through(
      (request, response) => response.setHeader('content-encoding', request.headers['accept-encoding']).end(zipped),
      { headers: { 'accept-encoding': 'gzip' } },
    );
    t.has(gzip.headers, { 'content-encoding': 'gzip', 'content-length': String(zipped.length) });
    t.ok(gzip.bytes.equals(zipped));

    const lines = ['Content-Range: bytes 2-3/10', 'Content-Length: 2'];
    const part = await through(answering(206, lines, 'cd'), { headers: { range: 'bytes=2-3' } });
    t.equal(service.seen.at(-1).headers.range, 'bytes=2-3');
    t.has(part, { status: 206, text: 'cd', headers: { 'content-range': 'bytes 2-3/10' } });
  });

  await t.test('answers without a body leave the connection fit for the next', async (t) => {
    for (const [method, status, declared, passed] of [
      ['GET', 204, undefined, undefined],
      ['GET', 204, '0', undefined],
      ['GET', 204, '5', undefined],
      ['GET', 304, undefined, undefined],
      ['GET', 304, '5', '5'],
      ['HEAD', 200, undefined, undefined],
      ['HEAD', 200, '5', '5'],
    ]) {
      service.handler = (request, response) => {
        if (request.url === '/next') response.end('next');
        else response.writeHead(status, { etag: '"1"', ...(declared && { 'content-length': declared }) }).end();
      };
      const wire = dial(gateway.url, raw(`${method} / HTTP/1.1`));
      await wire.received(/\r\n\r\n/);
      wire.socket.write(raw('GET /next HTTP/1.1', 'Connection: close'));
      await wire.closed();
      const [first, second, body] = wire.text.split('\r\n\r\n');
      t.match(first, new RegExp(`^HTTP/1.1 ${status} .*etag: "1"`, 's'), `${method} ${status}, length ${declared}`);
      t.equal(/content-length: (\d+)/i.exec(first)?.[1], passed);
      t.strictSame([second.slice(0, 12), body], ['HTTP/1.1 200', 'next']);
    }
  });

  await t.test('early hints arrive ahead of the answer', async (t) => {
    const links = ['Link: </a.css>; rel=preload; as=style, </b.js>; rel=modulepreload', 'link: </c>; title="a b"'];
    const hints = head('HTTP/1.1 103 Early Hints', ...links, 'Keep-Alive: timeout=9');
    service.handler = (request) => request.socket.write(hints + hints);
    const wire = dial(gateway.url, raw('GET / HTTP/1.1', 'Connection: close', 'X-Request-Id: r'));
    await wire.received(/(\r\n\r\n.*){2}/s);
    t.equal(wire.text, head('HTTP/1.1 103 Early Hints', ...links, 'x-request-id: r').repeat(2));
    answering(200, ['Content-Length: 5'], 'final')(service.seen.at(-1));
    await wire.closed();
    t.match(wire.text, /\r\n\r\nHTTP\/1.1 200 (?!.*link).*final$/is);

    service.handler = verbatim(hints + head('HTTP/1.1 204 No Content', 'Connection: close'));
    const old = dial(gateway.url, raw('GET / HTTP/1.0'));
    await old.closed();
    t.match(old.text, /^HTTP\/1.1 204 /, 'but not for an HTTP/1.0 client');
    const spared = dial(gateway.url, raw('GET /hintless HTTP/1.1', 'Connection: close'));
    await spared.closed();
    t.match(spared.text, /^HTTP\/1.1 204 /, 'nor on a route that turns them off');
  });

  await t.test('an answer that is not HTTP is a 502, and is not asked for again', async (t) => {
    for (const text of [head('HTTP/1.1 999 Odd'), head('HTTP/1.1 200 OK', 'Bad Name: 1'), 'HTTP/1.1 200 OK\r\nX-']) {
      const before = service.seen.length;
      t.has(await through(verbatim(text)), { status: 502, body: { code: 'upstream_unreachable' } });
      t.equal(service.seen.length - before, 1);
    }
  });

  await t.test('an upstream that dies in mid-body does not pass for complete', async (t) => {
    const die = () => service.seen.at(-1).socket.destroy();
    for (const headers of [{}, { 'content-length': 100 }]) {
      service.handler = (_request, response) => response.writeHead(200, headers).write('part');
      const stream = await openStream(gateway.url, { accept });
      await new Promise((resolve) => stream.once('close', resolve).once('data', die));
      t.has(stream, { text: 'part', complete: false });
    }
    service.handler = (_request, response) => response.write('part');
    const old = dial(gateway.url, raw('GET / HTTP/1.0'));
    await old.received(/part/);
    die();
    await old.closed();
    t.equal(old.error, 'ECONNRESET', 'nor to an HTTP/1.0 client, which has only the close to go by');
  });

  await t.test('an early answer reaches a client that is still sending', async (t) => {
    const rest = Buffer.alloc(16 * 1024 * 1024);
    for (const connection of ['keep-alive', 'close']) {
      service.handler = (_request, response) => response.writeHead(413, { 'content-length': 2 }).end('no');
      const top = raw('POST / HTTP/1.1', `Content-Length: ${rest.length + 1}`, `Connection: ${connection}`);
      const wire = dial(gateway.url, `${top}x`, { allowHalfOpen: true });
      await wire.received(/\r\n\r\nno$/);
      t.match(wire.text, /^HTTP\/1.1 413 /);
      t.error(await new Promise((resolve) => wire.socket.write(rest, resolve)), `${connection}: it is not reset`);
      if (connection === 'keep-alive') {
        service.handler = (_request, response) => response.end('next');
        wire.socket.write(raw('GET / HTTP/1.1'));
        await t.resolves(wire.received(/next$/), 'and the connection serves the next request');
      }
      wire.socket.destroy();
    }
  });
});
