import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, tempDir } from '../../test/support/processes.js';

const SCRIPT = join(import.meta.dirname, 'load.lua');
/** Seconds that an answer may take. */
const PATIENCE = 20;

export function httpRequest(method, path, headers = {}, body = '') {
  const all = { Host: '127.0.0.1', ...headers, ...(body && { 'Content-Length': Buffer.byteLength(body) }) };
  const lines = Object.entries(all).map(([name, value]) => `${name}: ${value}\r\n`);
  return `${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n${body}`;
}

/** Built beforehand, so that wrk spends its share of the core on sending them. */
export function requestFile(requests) {
  const file = join(tempDir(), 'requests');
  writeFileSync(file, requests.join('\0'));
  return file;
}

/** One run of load.lua. Fails on any answer that is not 2xx, any socket error, and any request left unanswered. */
export async function wrk(url, seconds, { file, mode = 'cycle', connections = 64, pause = 0, leastBytes = 0 }) {
  const limits = ['-d', `${Math.ceil(seconds) + PATIENCE}s`, '--timeout', `${PATIENCE}s`];
  const args = [
    '-t',
    1,
    '-c',
    connections,
    ...limits,
    '-s',
    SCRIPT,
    url,
    '--',
    file,
    mode,
    seconds,
    connections,
    pause,
  ];
  const { stdout, stderr } = await run('wrk', args.map(String));
  const [, json, refusal] = /^RESULT (.*?)\n(.*)/ms.exec(stdout) ?? [];
  if (!json) throw new Error(`wrk failed:\n${stdout}${stderr}`);
  const { refused, broken, unanswered, bytes, ...result } = JSON.parse(json);
  if (refused > 0) throw new Error(`${refused} of ${result.requests} answers were not 2xx. ${refusal}`);
  if (broken > 0) throw new Error(`wrk met socket errors. ${/Socket errors.*/.exec(stdout)}`);
  if (unanswered > 0 || result.requests === 0) throw new Error(`Requests were left unanswered for ${PATIENCE} s.`);
  if (bytes < leastBytes * result.requests) throw new Error(`Some answers were shorter than ${leastBytes} bytes.`);
  return { rate: result.requests / result.seconds, ...result };
}
