import type pg from 'pg';

type NameOf = (text: string) => string | undefined;

/**
 * The server plans a named statement once for each session, so names are safe only where a connection is one session.
 * A pooler gives itself away: the process id that it announces is made up.
 */
export function createNaming(): (client: pg.PoolClient) => Promise<NameOf> {
  const names = new Map<string, string>();
  const namings = new WeakMap<pg.PoolClient, NameOf>();

  function nameOf(text: string): string {
    const name = names.get(text) ?? `gatehouse_${names.size}`;
    names.set(text, name);
    return name;
  }

  return async (client) => {
    const known = namings.get(client);
    if (known) return known;
    const { rows } = await client.query<{ pid: number }>('SELECT pg_catalog.pg_backend_pid() AS pid');
    const naming: NameOf = rows[0]?.pid === Reflect.get(client, 'processID') ? nameOf : () => undefined;
    namings.set(client, naming);
    return naming;
  };
}
