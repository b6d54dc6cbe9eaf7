import t from 'tap';
import { run } from '../../../test/support/processes.js';

const MODULE = new URL('../dist/index.js', import.meta.url);

async function linesOf(code) {
  const script = `import { accessLogOf, createLogger, relayLog } from '${MODULE}';
    const log = createLogger('info').child({ server: 'gateway', worker: 2 });
    const accessLog = accessLogOf(log);
    ${code}`;
  const { stdout } = await run(process.execPath, ['--input-type=module', '-e', script]);
  return stdout.trimEnd().split('\n');
}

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
