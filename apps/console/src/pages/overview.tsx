import type { JSX } from 'preact';
import { api, pathOf } from '../api.js';
import { Heading, Problem, Tag, Time } from '../parts/bits.js';
import { type Task, useTask } from '../parts/dialog.js';
import { useLoaded } from '../parts/loaded.js';
import { Table } from '../parts/table.js';
import { unlockingUser } from './users.js';

interface Hour {
  at: string;
  logins: number;
  failures: number;
}

interface Figures {
  problems: Record<string, string | null>;
  users: number;
  clients: number;
  activeLogins: number;
  hours: Hour[];
}

interface Lock {
  username: string | null;
  address: string | null;
  until: string;
}

export function Overview(): JSX.Element {
  const { data, problem, loading, reload } = useLoaded<Figures>('/overview');
  const locks = useLoaded<{ items: Lock[] }>('/lockouts');
  const [dialog, open] = useTask(locks.reload);
  const refresh = (): void => {
    reload();
    locks.reload();
  };
  return (
    <>
      <Heading title="Overview">
        <button type="button" class="secondary outline" aria-busy={loading} onClick={refresh}>
          Refresh
        </button>
      </Heading>
      <Problem text={problem ?? locks.problem} />
      {data && (
        <>
          <div class="cards">
            {Object.entries({ 'Active logins': data.activeLogins, Users: data.users, Clients: data.clients }).map(
              ([label, count]) => (
                <article key={label}>
                  <span class="muted">{label}</span>
                  <b>{count.toLocaleString()}</b>
                </article>
              ),
            )}
          </div>
          <article>
            <h2>Health of this issuer</h2>
            {Object.entries(data.problems).map(([name, why]) => (
              <Tag key={name} tone={why ? 'bad' : 'good'}>
                {name}: {why ? 'unavailable' : 'ok'}
              </Tag>
            ))}
            {Object.entries(data.problems).map(([name, why]) => (
              <Problem key={name} text={why ? `${name}: ${why}` : undefined} />
            ))}
          </article>
          <article>
            <h2>Logins and failures in the last 24 hours</h2>
            <Chart hours={data.hours} />
          </article>
          <article>
            <h2>Locked for too many wrong passwords</h2>
            {locks.data && (
              <Table<Lock>
                rows={locks.data.items}
                open={open}
                columns={{
                  User: (lock) => lock.username ?? <Tag>everyone</Tag>,
                  From: (lock) => lock.address ?? <Tag>everywhere</Tag>,
                  Until: (lock) => <Time at={lock.until} />,
                }}
                tasks={(lock) => ({ Unlock: unlocking(lock) })}
              />
            )}
          </article>
        </>
      )}
      {dialog}
    </>
  );
}

function unlocking({ username, address }: Lock): Task {
  if (username !== null) return unlockingUser(username);
  return {
    title: `Unlock ${address}?`,
    text: 'Passwords can be tried from this address again.',
    verb: 'Unlock',
    run: () => api('DELETE', pathOf('/lockouts', String(address))),
  };
}

const [LEFT, TOP, HEIGHT, STEP] = [48, 34, 170, 35];
const SERIES = ['logins', 'failures'] as const;

const counted = (count: number, name: (typeof SERIES)[number]): string =>
  `${count.toLocaleString()} ${count === 1 ? name.slice(0, -1) : name}`;

function Chart({ hours }: { hours: Hour[] }): JSX.Element {
  const top = Math.ceil(Math.max(1, ...hours.flatMap(({ logins, failures }) => [logins, failures])) / 4) * 4;
  const y = (count: number): number => TOP + HEIGHT - (count / top) * HEIGHT;
  const totals = SERIES.map((name) =>
    counted(
      hours.reduce((sum, hour) => sum + hour[name], 0),
      name,
    ),
  );
  const clock = (at: string): string =>
    new Date(at).toLocaleTimeString(undefined, { hour: '2-digit', minute: '2-digit' });
  return (
    <svg class="chart" viewBox={`0 0 900 ${TOP + HEIGHT + 24}`} role="img" aria-label={totals.join(' and ')}>
      {SERIES.map((name, at) => (
        <g key={name}>
          <rect class={name} x={LEFT + at * 130} y={3} width={11} height={11} rx={2} />
          <text x={LEFT + at * 130 + 17} y={13}>
            {totals[at]}
          </text>
        </g>
      ))}
      {[0, 0.25, 0.5, 0.75, 1].map((part) => (
        <g key={part}>
          <line x1={LEFT} x2={890} y1={y(top * part)} y2={y(top * part)} />
          <text x={LEFT - 8} y={y(top * part) + 4} text-anchor="end">
            {top * part}
          </text>
        </g>
      ))}
      {hours.map((hour, at) => (
        <g key={hour.at}>
          <title>{`${clock(hour.at)}: ${SERIES.map((name) => counted(hour[name], name)).join(', ')}`}</title>
          {SERIES.map((name, side) => (
            <rect
              key={name}
              class={name}
              x={LEFT + at * STEP + 4 + side * 14}
              y={y(hour[name])}
              width={13}
              height={y(0) - y(hour[name])}
              rx={2}
            />
          ))}
          {at % 3 === 1 && (
            <text x={LEFT + (at + 0.5) * STEP} y={y(0) + 18} text-anchor="middle">
              {clock(hour.at)}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
