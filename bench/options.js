import { parseArgs } from 'node:util';

export const PEERS = ['release', 'plain', 'haproxy', 'oauth2-proxy', 'oidc-provider', 'bare'];

const usage = (rows) => `Usage: npm run bench -- [row...] [options]

Rows (all but soak when none is named):
${rows.map(({ name, title }) => `  ${name.padEnd(13)}${title}`).join('\n')}

Options:
  --rounds <n>    turns that each server gets (3)
  --seconds <n>   measured time of a turn (4)
  --warmup <n>    seconds of load before that (2)
  --peers <list>  none, or some of ${PEERS.join(',')} (all)
  --scale <n>     shrinks the data and the soak, to try the harness: 0.01 is a hundredth (1)
  --profile       runs Gatehouse with --cpu-prof, and prints where the measured time went
  --soak          adds the ten-minute soak
  --json <file>   writes every round's figures
  --chart         draws docs/performance.svg`;

const FLAGS = {
  rounds: { type: 'string', default: '3' },
  seconds: { type: 'string', default: '4' },
  warmup: { type: 'string', default: '2' },
  peers: { type: 'string', default: PEERS.join() },
  scale: { type: 'string', default: '1' },
  profile: { type: 'boolean', default: false },
  soak: { type: 'boolean', default: false },
  json: { type: 'string' },
  chart: { type: 'boolean', default: false },
  help: { type: 'boolean', short: 'h' },
};

/** The chosen rows and the options, or only the text of `help`. */
export function readOptions(rows) {
  const { values, positionals } = parseArgs({ options: FLAGS, allowPositionals: true });
  if (values.help) return { help: usage(rows) };
  const numbers = ['rounds', 'seconds', 'warmup', 'scale'].map((name) => {
    const value = Number(values[name]);
    if (!(value > 0 && value < Infinity)) throw new Error(`--${name} needs a number above 0.`);
    return [name, name === 'rounds' ? Math.ceil(value) : value];
  });
  const peers = values.peers === 'none' ? [] : values.peers.split(',');
  const names = rows.map(({ name }) => name);
  assertKnown('peer', peers, PEERS);
  assertKnown('row', positionals, names);
  const byDefault = (name) => (name === 'soak' ? values.soak : positionals.length === 0);
  return {
    rows: rows.filter(({ name }) => positionals.includes(name) || byDefault(name)),
    options: { ...values, ...Object.fromEntries(numbers), peers },
  };
}

function assertKnown(what, given, known) {
  const unknown = given.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${what} "${unknown}". Choose from ${known.join(', ')}.`);
}
