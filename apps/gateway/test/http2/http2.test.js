import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, constants, createSecureServer, createServer } from 'node:http2';
import t from 'tap';
import { makeCertificates, opensslMissing } from '../../../../test/support/certificates.js';
import { send } from '../../../../test/support/http.js';
import { until } from '../../../../test/support/wait.js';
import { accessLine } from '../support/edge.js';
import {
  countBytes,
  dial,
  FLOOD,
  flood,
  head,
  linesOf,
  startIssuer,
  startService,
  verbatim,
} from '../support/proxy.js';

/** A service that speaks only HTTP/2. Its `handler` may be replaced. */
async function startHttp2Service(t, tls) {
  const service = { handler: undefined, sessions: new Set() };
  const server = tls ? createSecureServer(tls) : createServer({ settings: { maxConcurrentStreams: 2 } });
  server.on('session', (session) => service.sessions.add(session));
  server.on('stream', (stream, headers) =>
    service.handler(
      stream.on('error', () => {}),
      headers,
    ),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => {
    for (const session of service.sessions) session.destroy();
    server.close();
  });
  return Object.assign(service, { url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}` });
}

const describe = (stream, headers) => {
  stream.respond({ 'content-type': 'application/json' });
  if (!stream.writableEnded) stream.end(JSON.stringify(headers));
};

function open(t, url, options) {
  const session = connect(url, { maxSendHeaderBlockLength: 2 ** 20, ...options }).on('error', () => {});
  t.teardown(() => session.destroy());
  return session;
}

/** Resolves when the stream has closed. `reset` is its code, and 0 if it ended in good order. */
function outcomeOf(stream) {
  const outcome = { text: '', hints: [] };
  stream.on('response', (headers) => Object.assign(outcome, { headers, status: headers[':status'] }));
  stream.on('trailers', (trailers) => Object.assign(outcome, { trailers }));
  stream.on('headers', (headers) => outcome.hints.push(headers));
  stream.on('error', () => {}).on('data', (chunk) => Object.assign(outcome, { text: outcome.text + chunk }));
  return new Promise((resolve) => stream.once('close', resolve)).then(() => {
    const isJson = outcome.headers?.['content-type']?.includes('json') && outcome.text !== '';
    return { ...outcome, reset: stream.rstCode, body: isJson ? JSON.parse(outcome.text) : undefined };
  });
}

const issuer = await startIssuer(t);
const [service, modern] = await Promise.all([startService(t), startHttp2Service(t)]);
const echo = service.handler;
const ROUTES = [
  { prefix: '/', upstream: service.url },
  { prefix: '/small', upstream: service.url, bodyLimit: '100kb' },
  { prefix: '/two', upstream: modern.url, protocol: 'http2' },
  { prefix: '/mistaken', upstream: service.url, protocol: 'http2' },
];
const RULES = [{ path: '/private/**', access: 'authenticated' }];
const gateway = await issuer.gateway(
  { routes: ROUTES, rules: RULES, otherwise: 'permitAll' },
  { root: { log: { level: 'info' } } },
);
const session = open(t, gateway.url);
const begin = (path, headers) => session.request({ ':path': path, ':method': 'POST', ...headers });
const get = (path, headers) => outcomeOf(session.request({ ':path': path, ...headers }));
const post = (path, body, headers) => outcomeOf(begin(path, headers).end(body));
t.beforeEach(() => {
  service.handler = echo;
  modern.handler = describe;
});

await t.test('HTTP/2 in clear text, to a service that speaks HTTP/1.1', async (t) => {
  const token = await issuer.sign();
  const answer = await get('/private/1?a=b', {
    authorization: `Bearer ${token}`,
    'x-auth-user': 'mallory',
    cookie: ['a=1', 'b=2'],
  });
  t.has(answer.body, { url: '/private/1?a=b', headers: { 'x-forwarded-host': new URL(gateway.url).host } });
  t.strictSame(linesOf(service.seen.at(-1), /^(:|cookie|x-auth-user)/), ['cookie: a=1; b=2', 'x-auth-user: alice']);
  const refused = await get('/private/1');
  t.has(refused, {
    status: 401,
    body: { code: 'token_missing' },
    headers: { 'www-authenticate': 'Bearer realm="gatehouse"' },
  });
  t.has(await accessLine(gateway, refused), { status: 401, code: 'token_missing' });
  t.has(await get('/private/1', { ':method': 'HEAD' }), { status: 401, text: '', reset: 0 });
  for (const path of ['/1', '/two', '/private/1']) {
    const answered = await get(path, { ':method': 'HEAD' });
    t.equal((await accessLine(gateway, answered)).status, answered.status, `a HEAD of ${path} is answered, and let go`);
    t.equal(answered.status, path === '/private/1' ? 401 : 200);
  }
  t.equal((await get('/healthz')).status, 200);
  t.equal((await send(`${gateway.url}/1`)).status, 200, 'the same port still speaks HTTP/1.1');
  for (const headers of [{}, { 'content-length': 5 }])
    t.equal((await post('/1', 'hello', headers)).body.body, btoa('hello'));

  const expecting = begin('/1', { expect: '100-continue' });
  expecting.once('continue', () => expecting.end('asked for'));
  t.equal((await outcomeOf(expecting)).body.body, btoa('asked for'));
});

await t.test('a request whose first bytes could still be either', async (t) => {
  const wire = dial(gateway.url, 'P');
  await once(wire.socket, 'connect');
  await get('/healthz');
  wire.socket.write(head('UT /1 HTTP/1.1', 'Host: x', 'Connection: close'));
  await wire.closed();
  t.match(wire.text, /^HTTP\/1.1 200/);
});

await t.test('answers that HTTP/2 has another form for', async (t) => {
  const lines = ['Set-Cookie: a=1', 'Set-Cookie: b=2', 'ETag: "1"', 'ETag: "2"', 'Keep-Alive: timeout=5'];
  const hint = head('HTTP/1.1 103 Early Hints', 'Link: </a.css>; rel=preload');
  service.handler = verbatim(
    `${hint}${head('HTTP/1.1 200 OK', ...lines, 'Transfer-Encoding: chunked')}2\r\nhi\r\n0\r\nX-Sum: 7\r\n\r\n`,
  );
  t.has(await get('/1'), {
    text: 'hi',
    headers: { 'set-cookie': ['a=1', 'b=2'], etag: '"1", "2"' },
    hints: [{ ':status': 103, link: '</a.css>; rel=preload' }],
    trailers: { 'x-sum': '7' },
  });
  for (const status of [204, 205, 304]) {
    service.handler = verbatim(head(`HTTP/1.1 ${status} Nothing`, 'Content-Length: 0'));
    t.has(await get('/1'), { status, text: '', reset: 0 });
  }
  service.handler = verbatim(`${head('HTTP/1.1 200 OK', 'Transfer-Encoding: chunked')}4\r\nhalf\r\n`);
  t.not((await get('/1')).reset, 0, 'an answer that breaks off does not pass for whole');
});

await t.test('the limits and path checks of HTTP/1.1 hold', async (t) => {
  const before = service.seen.length;
  for (const [path, headers, code] of [
    ['/a/../private/1', {}, 'path_rejected'],
    ['/a%2Fb', {}, 'path_rejected'],
    ['//private/1', {}, 'path_rejected'],
    ['/1?q=\xe9', {}, 'path_rejected'],
    ['/1', { ':method': 'get' }, 'request_malformed'],
    ['/1', { ':authority': 'one.example', host: 'other.example' }, 'request_malformed'],
    ['/1', { 'x-a': 'x'.repeat(40_000), 'x-b': 'x'.repeat(40_000) }, 'headers_too_large'],
  ])
    t.equal(
      (await outcomeOf(session.request({ ':path': path, ...headers }, { endStream: true }))).body?.code,
      code,
      path,
    );
  const tunnel = session.request({ ':method': 'CONNECT', ':authority': '127.0.0.1:1' }).end();
  t.equal((await outcomeOf(tunnel)).body.code, 'request_malformed');
  t.equal((await post('/small', Buffer.alloc(200_000), { 'content-length': 200_000 })).body.code, 'body_too_large');
  t.equal(service.seen.length, before, 'none of them reaches the service');
  service.handler = (request) => request.resume();
  t.equal((await post('/small', Buffer.alloc(200_000))).body.code, 'body_too_large', 'also with no declared length');
});

await t.test('an upload that is given up does not pass for whole', async (t) => {
  for (const path of ['/1', '/two']) {
    const seen = {};
    service.handler = (request) =>
      request
        .once('data', () => Object.assign(seen, { begun: true }))
        .on('close', () => Object.assign(seen, { end: request.complete ? 'whole' : 'cut' }));
    modern.handler = (stream) =>
      stream
        .once('data', () => Object.assign(seen, { begun: true }))
        .on('close', () => Object.assign(seen, { end: stream.rstCode ? 'cut' : 'whole' }));
    const giveUp = new AbortController();
    session
      .request({ ':path': path, ':method': 'POST' }, { signal: giveUp.signal })
      .on('error', () => {})
      .write('half');
    await until(() => seen.begun, 'the first part');
    giveUp.abort();
    t.equal(await until(() => seen.end, 'the end'), 'cut', path);
  }
});

await t.test('a client that does not read holds the service back', async (t) => {
  const pouring = new Promise((resolve) => {
    service.handler = (_request, response) => resolve(flood(response));
  });
  const stream = session.request({ ':path': '/1' });
  t.ok((await (await pouring).stalled()) < FLOOD / 4);
  t.equal(await countBytes(stream), FLOOD);
});

await t.test('HTTP/2 to a service', async (t) => {
  const { body } = await send(`${gateway.url}/two/1?a=b`, { token: await issuer.sign() });
  t.has(body, { ':path': '/two/1?a=b', ':authority': new URL(modern.url).host, 'x-auth-user': 'alice' });
  t.equal((await post('/two', 'hello', { te: 'trailers' })).body.te, 'trailers');

  modern.handler = (stream) => {
    stream.respond({}, { waitForTrailers: true });
    stream.once('wantTrailers', () => stream.sendTrailers({ 'x-sum': '7' })).pipe(stream);
  };
  const wire = dial(
    gateway.url,
    `${head('POST /two HTTP/1.1', 'Host: x', 'Content-Length: 2', 'Connection: close')}hi`,
  );
  await wire.closed();
  t.match(wire.text, /\r\nhi\r\n0\r\nx-sum: 7\r\n\r\n$/, 'trailers reach a client on HTTP/1.1');

  const held = [];
  modern.handler = (stream, headers) => held.push([stream, headers]);
  const many = Array.from({ length: 7 }, () => get('/two'));
  await until(() => held.length === many.length, 'more streams than the service takes on one connection');
  for (const one of held) describe(...one);
  t.strictSame(
    (await Promise.all(many)).map(({ status }) => status),
    Array(7).fill(200),
  );

  modern.handler = (stream) => {
    stream.respond();
    stream.write('half', () => stream.session.destroy());
  };
  t.not((await get('/two')).reset, 0, 'an answer that breaks off does not pass for whole');
  for (const headers of [{}, { 'content-length': 100 }]) {
    modern.handler = (stream) => {
      stream.respond(headers);
      stream.write('half', () => stream.destroy());
    };
    await t.rejects(send(`${gateway.url}/two`), { code: 'ECONNRESET' }, 'nor does one that is reset with no error');
  }
  modern.handler = (stream) => {
    modern.handler = describe;
    stream.close(constants.NGHTTP2_REFUSED_STREAM);
  };
  t.equal(
    (await send(`${gateway.url}/two`, { body: 'once' })).status,
    200,
    'a request that was declined is sent again',
  );
  modern.handler = (stream) => stream.close(constants.NGHTTP2_INTERNAL_ERROR);
  t.equal((await get('/two')).body.code, 'upstream_unreachable');

  const mistaken = await get('/mistaken');
  t.equal(mistaken.status, 502);
  t.match((await accessLine(gateway, mistaken)).detail, /does not take HTTP\/2 streams. Check the route's protocol/);
});

const PREFACE = 'PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n';
const [DATA, HEADERS, RESET, SETTINGS, WINDOW_UPDATE] = [0, 1, 3, 4, 8];
function frame(type, flags, id, payload = []) {
  const bytes = Buffer.from([0, 0, payload.length, type, flags, 0, 0, 0, 0, ...payload]);
  bytes.writeUInt32BE(id, 5);
  return bytes.toString('latin1');
}
/** GET http://x/ from the static table. */
const request = (id, flags = 5) => frame(HEADERS, flags, id, [0x82, 0x86, 0x84, 1, 1, 0x78]);
const START = PREFACE + frame(SETTINGS, 0, 0) + frame(SETTINGS, 1, 0);
const streams = (count, write) => Array.from({ length: count }, (_, at) => write(2 * at + 1)).join('');

await t.test("an answer that just fills the client's window still gets its end", async (t) => {
  service.handler = (_request, response) => response.end(`${'x'.repeat(65_532)}end`);
  const wire = dial(gateway.url, START + request(1));
  t.teardown(() => wire.socket.destroy());
  await wire.received(/xend/);
  await get('/1', { ':method': 'HEAD' });
  wire.socket.write([0, 1].map((id) => frame(WINDOW_UPDATE, 0, id, [0, 1, 0, 0])).join(''), 'latin1');
  t.ok(await until(() => wire.text.includes(frame(DATA, 1, 1)), 'the end of the stream'));
});

await t.test('a client that dies cancels its request', async (t) => {
  const arrived = new Promise((resolve) => {
    service.handler = resolve;
  });
  const { socket } = dial(gateway.url, START + request(1));
  const { socket: upstream } = await arrived;
  socket.end();
  t.ok(await until(() => upstream.closed, 'the service to hear of it', 20_000));
});

await t.test("one client's cancellations end no other client's stream", async (t) => {
  const held = [];
  modern.handler = (stream) => held.push(stream.respond() ?? stream);
  const bystander = get('/two');
  await until(() => held.length === 1, 'the stream to be open');
  for (let round = 0; round < 5; round++) {
    const impatient = open(t, gateway.url);
    for (let count = 0; count < 250; count++) {
      const stream = impatient.request({ ':path': '/two' }).on('error', () => {});
      await once(stream, 'response');
      stream.close(constants.NGHTTP2_CANCEL);
    }
  }
  held[0].end('still here');
  t.has(await bystander, { text: 'still here', reset: 0 });
});

await t.test('floods are bounded', async (t) => {
  service.handler = () => {};
  for (const [kind, write] of [
    ['resets', (id) => request(id) + frame(RESET, 0, id, [0, 0, 0, 8])],
    [
      'HEAD resets',
      (id) =>
        frame(HEADERS, 5, id, [2, 4, ...Buffer.from('HEAD'), 0x86, 0x84, 1, 1, 0x78]) +
        frame(RESET, 0, id, [0, 0, 0, 0]),
    ],
    ['streams', request],
  ]) {
    const before = service.seen.length;
    await dial(gateway.url, START + streams(10_000, write)).closed();
    t.equal((await get('/healthz')).status, 200);
    t.ok(service.seen.length - before < 1000, `${service.seen.length - before} of 10,000 ${kind} reach the service`);
  }
});

await t.test('by TLS, on both sides', { skip: opensslMissing }, async (t) => {
  const { caFile, ...tls } = await makeCertificates();
  const secure = await startHttp2Service(t, { cert: readFileSync(tls.certFile), key: readFileSync(tls.keyFile) });
  secure.handler = describe;
  const to = (prefix, rest) => ({ prefix, upstream: secure.url, protocol: 'http2', ...rest });
  const { config, stop } = await issuer.gateway(
    {
      tls,
      clientTimeout: '3s',
      routes: [...ROUTES, to('/secure', { caFile }), to('/untrusted')],
      otherwise: 'permitAll',
    },
    { test: t, ready: false },
  );
  const [url, ca] = [`https://${config.gateway.listen}`, readFileSync(caFile)];
  await until(async () => (await send(`${url}/readyz`, { ca })).status === 200, 'the gateway');
  const client = open(t, url, { ca });
  const answer = await outcomeOf(client.request({ ':path': '/secure' }));
  t.has(answer.body, { ':scheme': 'https', 'x-forwarded-proto': 'https' });
  t.equal((await outcomeOf(client.request({ ':path': '/untrusted' }))).status, 502, 'the certificate is verified');
  t.equal((await send(`${url}/1`, { ca })).status, 200, 'the same port still speaks HTTP/1.1');

  const silent = once(open(t, url, { ca }), 'close');
  for (const type of ['text/plain', 'application/grpc']) {
    const stalled = client.request({ ':path': '/1', ':method': 'POST', 'content-type': type });
    const [headers] = await once(stalled, 'response');
    t.equal(
      headers['grpc-status'] ?? headers[':status'],
      type === 'text/plain' ? 408 : '4',
      `a stalled upload of ${type}`,
    );
    stalled.close();
  }
  const deaf = open(t, url, { ca, settings: { initialWindowSize: 0 } });
  await once(deaf, 'localSettings');
  t.not((await outcomeOf(deaf.request({ ':path': '//' }))).reset, 0, 'a refusal that is not read is cut');
  await t.resolves(silent, 'a connection that asks nothing is closed');

  service.handler = (_request, response) => client.once('goaway', () => response.end('last')) && void stop();
  t.has(
    await outcomeOf(client.request({ ':path': '/1' })),
    { text: 'last', reset: 0 },
    'a shutdown lets a request finish',
  );
});
