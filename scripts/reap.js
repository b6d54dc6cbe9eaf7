// Cleans up after one test process (see test/support/processes.js). Each line of input is the whole list of what that
// process has running and on disk. The input ends when the process does, even by SIGKILL.
import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

let last = '{ "processes": [], "folders": [] }';
for await (const line of createInterface({ input: process.stdin })) last = line;
const { processes, folders } = JSON.parse(last);

await Promise.all(processes.map(end));
for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 10 });

/**
 * @param {[pid: number, signal: string]} entry
 * @returns {Promise<void>}
 */
async function end([pid, signal]) {
  if (signal !== 'SIGKILL') {
    send(pid, signal);
    send(pid, 'SIGCONT');
    for (let tries = 0; tries < 100 && send(pid, 0); tries++) await sleep(20);
  }
  send(pid, 'SIGKILL');
}

/**
 * @param {number} pid the leader of a process group
 * @param {string | 0} signal
 * @returns {boolean} whether anything was there to receive it
 */
function send(pid, signal) {
  try {
    return process.kill(process.platform === 'win32' ? pid : -pid, signal);
  } catch {
    return false;
  }
}
