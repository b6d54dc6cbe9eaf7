import { readFileSync } from 'node:fs';
import { CORES } from './machine.js';

const MICROSECONDS_PER_TICK = 10_000;

/** The resident memory of a process, now and at its highest, in MB. */
export function memoryOf(pid) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const megabytes = (field) => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)[1]) / 1024;
  return { rss: megabytes('VmRSS'), peak: megabytes('VmHWM') };
}

/** Runs a load, and adds what it cost. A load core near 100% means that the server may not have been the limit. */
export async function withUsage(pid, load) {
  const before = ticks(pid);
  const result = await load();
  const after = ticks(pid);
  const spent = (name) => after[name] - before[name];
  return {
    ...result,
    ...memoryOf(pid),
    cpuPerRequest: (spent('server') * MICROSECONDS_PER_TICK) / result.requests,
    loadCore: 100 * (1 - spent('idle') / spent('all')),
  };
}

function ticks(pid) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ').slice(11, 13);
  const [, line] = new RegExp(`^cpu${CORES.load} (.*)`, 'm').exec(readFileSync('/proc/stat', 'utf8'));
  const states = line.split(' ').slice(0, 8).map(Number);
  return { server: Number(user) + Number(system), idle: states[3] + states[4], all: states.reduce((a, b) => a + b) };
}
