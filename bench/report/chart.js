import { caveat, describeHardware, number } from './print.js';
import { spread } from './summary.js';

const [WIDTH, MARGIN, BARS_AT, LONGEST_BAR, LINE] = [760, 20, 150, 440, 22];
const NAMES = {
  gatehouse: 'Gatehouse',
  release: 'Previous release',
  plain: 'Plain stack',
  haproxy: 'HAProxy',
  bare: 'Bare crypto loop',
};

// It brings its own background, because a page's theme need not be the one that the browser reports.
const STYLE = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328 }
  .title { font-weight: 600 } .note { font-size: 11px }
  .card { fill: #fff; stroke: #d1d9e0 } .ours { fill: #0969da } .peer { fill: #9aa4af } .range { stroke: #1f2328 }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3 }
    .card { fill: #0d1117; stroke: #3d444d } .ours { fill: #4493f8 } .peer { fill: #656c76 } .range { stroke: #e6edf3 }
  }`;

const text = (x, y, content, kind = 'label') =>
  `<text x="${x}" y="${y}" class="${kind}">${content.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;

/** A bar for each server of each row that has a peer, as a multiple of that peer's rate. */
export function drawChart({ rows, machine, options }) {
  const groups = rows
    .filter(({ baseline, servers }) => baseline in servers)
    .map(({ title, baseline, servers, rounds }) => ({
      title,
      bars: Object.entries(servers).map(([server, { rate }]) => ({
        server,
        rate,
        ...spread(rounds.map((round) => round[server].rate / round[baseline].rate)),
      })),
    }));
  if (groups.length === 0) throw new Error('There is nothing to draw: the chart needs a row with its peers.');
  const longest = Math.max(...groups.flatMap(({ bars }) => bars.map(({ max }) => max)));
  const x = (value) => Math.round(BARS_AT + (value / longest) * LONGEST_BAR);

  const parts = [];
  let y = MARGIN + 12;
  for (const { title, bars } of groups) {
    parts.push(text(MARGIN, y, title, 'title'));
    for (const { server, rate, median, min, max } of bars) {
      y += LINE;
      const kind = server === 'gatehouse' ? 'ours' : 'peer';
      parts.push(
        text(MARGIN, y, NAMES[server] ?? server),
        `<rect x="${BARS_AT}" y="${y - 12}" width="${x(median) - BARS_AT}" height="16" rx="2" class="${kind}"/>`,
        `<path d="M${x(min)} ${y - 4}H${x(max)}" class="range"/>`,
        text(x(max) + 8, y, `${number(median)}× · ${number(rate)}/s`),
      );
    }
    y += LINE * 1.5;
  }
  parts.push(
    text(
      MARGIN,
      y,
      `Longer is faster. Median and range of ${options.rounds} or more rounds. ${caveat(options)}`,
      'note',
    ),
    text(MARGIN, y + 16, `Each server on one core of: ${describeHardware(machine)}.`, 'note'),
  );
  const height = y + 16 + MARGIN;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>Requests a second of Gatehouse and its peers</title>
<style>${STYLE}
</style>
<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="6" class="card"/>
${parts.join('\n')}
</svg>
`;
}
