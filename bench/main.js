import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { PEERS, readOptions } from './options.js';
import { releaseCommand } from './peers/start.js';
import { drawChart } from './report/chart.js';
import { printHeading, printRow, printTurn, printVerdicts } from './report/print.js';
import { summarise } from './report/summary.js';
import { describeMachine, pinHarness, requireTools } from './rig/machine.js';
import { createRig } from './rig/rig.js';
import { changes } from './rows/changes.js';
import { credentials } from './rows/credentials.js';
import { decide, download, fresh, large, logging, post, small } from './rows/gateway.js';
import { grpc, http2 } from './rows/http2.js';
import { importing } from './rows/import.js';
import { client, password } from './rows/issuer.js';
import { logout } from './rows/logout.js';
import { modules } from './rows/modules.js';
import { policy } from './rows/policy.js';
import { refresh } from './rows/refresh.js';
import { soak } from './rows/soak.js';
import { start } from './rows/start.js';
import { streams } from './rows/streams.js';

// A row's `prepare(rig)` gives its turns: a function for each server, which starts, measures and stops it.
// Its `checks` each take one figure from a round, and hold it against a target.
const GATEWAY_ROWS = [
  small,
  fresh,
  post,
  download,
  logging,
  decide,
  http2,
  grpc,
  large,
  start,
  credentials,
  modules,
  streams,
  soak,
];
const ROWS = [...GATEWAY_ROWS, client, password, refresh, logout, changes, policy, importing];

try {
  const { help, rows, options } = readOptions(ROWS);
  if (help) console.log(help);
  else await benchmark(rows, options);
} catch (error) {
  console.error(`\n${error instanceof ReferenceError ? error.stack : error.message}`);
  process.exit(1);
}

async function benchmark(rows, options) {
  const tools = rows.flatMap((row) => row.tools).filter((tool) => takesPart(tool, options));
  requireTools(tools);
  const results = { date: new Date().toISOString(), machine: await describeMachine(tools), options, rows: [] };
  // Built before the harness is held to one core.
  if (rows.some((row) => row.release) && takesPart('release', options)) await releaseCommand();
  await pinHarness();
  printHeading(results);
  const rig = createRig(options);
  try {
    for (const row of rows) {
      // An idle issuer still polls, on the core that PostgreSQL needs for the issuer's rows.
      if (!GATEWAY_ROWS.includes(row)) await rig.close();
      results.rows.push(await runRow(row, rig));
      printRow(results.rows.at(-1));
      // Written as it goes, so that a late failure does not cost the rows before it.
      if (options.json) writeFileSync(fromCaller(options.json), `${JSON.stringify(results, null, 2)}\n`);
    }
  } finally {
    await rig.close();
  }
  printVerdicts(results);
  if (options.chart) writeFileSync(new URL('../docs/performance.svg', import.meta.url), drawChart(results));
}

async function runRow(row, rig) {
  console.log(`\n${row.name}: ${row.title}`);
  const turns = Object.entries(await row.prepare(rig)).filter(([name]) => takesPart(name, rig.options));
  const rounds = [];
  const count = row.rounds?.(rig.options.rounds) ?? rig.options.rounds;
  for (let index = 0; index < count; index++) {
    const round = {};
    // Another server goes first in each round, so that none always follows the same one.
    for (const offset of turns.keys()) {
      const [name, turn] = turns[(index + offset) % turns.length];
      round[name] = await turn().catch((cause) => {
        throw new Error(`${row.name}, round ${index + 1}, ${name}: ${cause.message}`, { cause });
      });
      printTurn(index + 1, name, round[name]);
    }
    rounds.push(round);
  }
  await rig.endRow();
  return summarise(row, rounds);
}

function takesPart(name, { peers }) {
  return !PEERS.includes(name) || peers.includes(name);
}

/** npm runs scripts from the project's root. */
function fromCaller(path) {
  return resolve(process.env.INIT_CWD ?? '', path);
}
