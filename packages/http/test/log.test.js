import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { run, tempDir } from '../../../test/support/processes.js';

const MODULE = new URL('../dist/index.js', import.meta.url);

const scriptOf = (code) => `import { accessLogOf, createLogger, logWritten, relayLog } from '${MODULE}';
    const log = createLogger('info').child({ server: 'gateway', worker: 2 });
    const accessLog = accessLogOf(log);
    ${code}`;

async function linesOf(code) {
  const { stdout } = await run(process.execPath, ['--input-type=module', '-e', scriptOf(code)]);
  return stdout.trimEnd().split('\n');
}

/** Runs the code as the `"$@"` of a shell's command. */
const inShell = (command, code, options) =>
  run('sh', ['-c', command, 'sh', process.execPath, '--input-type=module', '-e', scriptOf(code)], options);

t.test("a request's line is the one that pino would write", async (t) => {
  const fields = String.raw`{ requestId: 'a"b', user: 'Zoë\n\u202e\x1b', code: undefined, status: 200, decision: true }`;
  const lines = await linesOf(`accessLog(${fields}); log.info(${fields}, 'request');`);
  const [ours, theirs] = lines.map((line) => line.replace(/"time":"\d{4}-[\d:.T-]{18}Z"/, 'time'));
  t.equal(ours, theirs);
  t.equal(JSON.parse(lines[0]).user, 'Zoë\n\u202e\x1b');
  t.notMatch(ours, /\u202e/);
});

t.test('each character that could drive a terminal is escaped, also where it is the only one', async (t) => {
  for (const code of ['007f', '009b', '2028']) {
    const [line] = await linesOf(`accessLog({ requestId: '\\u${code}' });`);
    t.match(line, `"requestId":"\\u${code}"`);
  }
});

t.test('a line that has waited has the time of its request', async (t) => {
  const lines = await linesOf(`for (const requestId of [1000, 2000]) {
    Date.now = () => requestId;
    accessLog({ requestId });
  }
  Date.now = () => 3000;`);
  t.strictSame(
    lines.map((line) => Date.parse(JSON.parse(line).time)),
    [1000, 2000],
  );
});

t.test('lines that are more than the pipe takes at once arrive whole', async (t) => {
  const user = 'é€😀'.repeat(200);
  const lines = await linesOf(`process.stdout;
    for (let n = 0; n < 2000; n++) accessLog({ requestId: n, user: '${user}' });`);
  t.equal(lines.filter((line, n) => line.includes(`"requestId":${n},"user":"${user}"`)).length, 2000);
});

t.test('lines keep their order, and none is lost at the end', async (t) => {
  const lines = await linesOf(`for (let n = 0; n < 3000; n++) {
    if (n % 1000 === 500) log.warn({ requestId: n }, 'between');
    else accessLog({ requestId: n });
  }`);
  t.ok(lines.length === 3000 && lines.every((line, n) => JSON.parse(line).requestId === n));
});

t.test('a line that is waiting is written when the process exits', async (t) => {
  t.match(await linesOf("accessLog({ requestId: 'last' }); process.exit(1);"), [/"requestId":"last"/]);
});

t.test('a process that waits for its log loses no line to a slow reader', async (t) => {
  const lines = await linesOf(`process.stdout;
    for (let n = 0; n < 3000; n++) accessLog({ requestId: n, user: 'x'.repeat(1000) });
    await logWritten();
    process.exit(0);`);
  t.ok(lines.length === 3000 && lines.every((line, n) => JSON.parse(line).requestId === n));
});

t.test('a log that cannot be written is reported once, and goes on when it can', async (t) => {
  const cwd = tempDir();
  const { code, stderr } = await inShell(
    'ulimit -f 8; exec "$@" >>log',
    `const { truncateSync } = await import('node:fs');
    process.on('SIGXFSZ', () => {});
    for (let n = 0; n < 20; n++) {
      log.info('x'.repeat(1000));
      await logWritten();
    }
    truncateSync('log', 20);
    log.info('after');`,
    { cwd },
  );
  t.equal(code, 0);
  t.match(stderr, /^The log cannot be written, .*EFBIG.*\n$/);
  const [, next] = readFileSync(join(cwd, 'log'), 'utf8').split('\n');
  t.equal(JSON.parse(next).msg, 'after', 'on a line of its own');
});

t.test('lines that are dropped for a slow reader are reported once', async (t) => {
  const { stdout, stderr } = await inShell(
    'exec "$@"',
    "for (let n = 0; n < 2000; n++) accessLog({ requestId: n, user: 'x'.repeat(10_000) });",
  );
  t.match(stderr, /^The log cannot be written, .*16 MB behind\n$/);
  const lines = stdout.trimEnd().split('\n');
  t.ok(lines.length > 1500 && lines.length < 2000 && lines.every((line, n) => JSON.parse(line).requestId === n));
});

t.test('a process exits although its reader has left, or a non-blocking pipe stays full', async (t) => {
  const code = `process.stdout;
    for (let n = 0; n < 3000; n++) accessLog({ requestId: n, user: 'x'.repeat(1000) });
    process.exit(7);`;
  for (const reader of ['true', 'until [ -s status ]; do sleep 0.1; done']) {
    const cwd = tempDir();
    const { stderr } = await inShell(`{ "$@"; echo $? >status; } | ${reader}`, code, { cwd });
    t.strictSame([readFileSync(join(cwd, 'status'), 'utf8'), stderr], ['7\n', '']);
  }
});

t.test("workers' lines stay whole, however their writes are cut", async (t) => {
  const lines = await linesOf(String.raw`const { PassThrough } = await import('node:stream');
    const workers = [1, 2].map((n) => ({ pipe: new PassThrough(), bytes: Buffer.from('{"é":' + n + '}\n{"x":0}\n{"cut') }));
    for (const { pipe } of workers) relayLog(pipe);
    for (let at = 0; at < 24; at += 3) {
      for (const { pipe, bytes } of workers) pipe.write(bytes.subarray(at, at + 3));
      await new Promise(setImmediate);
    }`);
  t.strictSame(lines, ['{"é":1}', '{"é":2}', '{"x":0}', '{"x":0}']);
});
