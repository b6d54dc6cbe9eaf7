import t from 'tap';
import { run } from '../../../test/support/processes.js';

const MODULE = new URL('../dist/index.js', import.meta.url);

async function linesOf(code) {
  const script = `import { accessLogOf, createLogger } from '${MODULE}';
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
