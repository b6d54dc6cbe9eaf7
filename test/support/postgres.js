import { chownSync, existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { freePort } from './ports.js';
import { run, start, tempDir, which } from './processes.js';

const DEBIAN = '/usr/lib/postgresql';
const STOP_SIGNALS = { smart: 'SIGTERM', fast: 'SIGINT', immediate: 'SIGQUIT' };
const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'fsync=off',
  'full_page_writes=off',
  'shared_buffers=32MB',
  'max_connections=200',
  'lc_messages=C',
];

const bin = findBinaries();

/** False, or the reason to give tap's `skip`. */
export const postgresMissing =
  !bin && 'PostgreSQL is not installed. Install it with `apt-get install postgresql` or `brew install postgresql`.';

/** A new, empty PostgreSQL server that trusts the user `postgres`. */
export async function startPostgres() {
  if (postgresMissing) throw new Error(postgresMissing);
  const port = await freePort();
  const dir = tempDir();
  const owner = await unprivilegedUser();
  if (owner) chownSync(dir, owner.uid, owner.gid);
  // SIGKILL would leak the server's shared memory.
  const options = { cwd: dir, killSignal: 'SIGQUIT', ...owner };

  const flags = ['--no-sync', '--auth=trust', '--username=postgres', '--encoding=UTF8', '--locale=C'];
  const init = await run(join(bin, 'initdb'), ['-D', dir, ...flags], options);
  if (init.code !== 0) throw new Error(`initdb failed:\n${init.stdout}${init.stderr}`);

  const urlOf = (database) => `postgresql://postgres@127.0.0.1:${port}/${database}`;
  let server;
  let databases = 0;
  const postgres = {
    port,
    url: urlOf('postgres'),

    async createDatabase() {
      const name = `test_${++databases}`;
      const client = new pg.Client(postgres.url);
      await client.connect();
      await client.query(`CREATE DATABASE ${name}`).finally(() => client.end());
      return urlOf(name);
    },

    async start() {
      const args = ['-D', dir, '-p', String(port), ...SETTINGS.flatMap((setting) => ['-c', setting])];
      server ??= start(join(bin, 'postgres'), args, options);
      await server.waitFor(/ready to accept connections/);
    },

    /** The modes are pg_ctl's; `immediate` is a crash. */
    async stop(mode = 'fast') {
      await server?.stop(STOP_SIGNALS[mode]);
      server = undefined;
    },

    async restart(mode) {
      await postgres.stop(mode);
      await postgres.start();
    },
  };
  await postgres.start();
  return postgres;
}

// Debian keeps the server's programs off PATH.
function findBinaries() {
  const onPath = which('initdb');
  if (onPath) return dirname(realpathSync(onPath));
  return (existsSync(DEBIAN) ? readdirSync(DEBIAN) : [])
    .sort((a, b) => Number(b) - Number(a))
    .map((version) => join(DEBIAN, version, 'bin'))
    .find((folder) => existsSync(join(folder, 'initdb')));
}

// PostgreSQL refuses to run as root.
async function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  for (const name of ['postgres', 'nobody']) {
    const [uid, gid] = await Promise.all([run('id', ['-u', name]), run('id', ['-g', name])]);
    if (uid.code === 0) return { uid: Number(uid.stdout), gid: Number(gid.stdout) };
  }
  throw new Error('PostgreSQL cannot run as root, and there is no user `postgres` or `nobody` to run it as');
}
