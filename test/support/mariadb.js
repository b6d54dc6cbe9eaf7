import { existsSync } from 'node:fs';
import { join } from 'node:path';
import mysql from 'mysql2/promise';
import { freePort } from './ports.js';
import { run, start, tempDir, which } from './processes.js';

// Debian keeps the server off an ordinary user's PATH.
const server = which('mariadbd') ?? ['/usr/sbin/mariadbd'].find((path) => existsSync(path));
const installer = which('mariadb-install-db');

/** False, or the reason to give tap's `skip`. */
export const mariadbMissing =
  !(server && installer) &&
  'MariaDB is not installed. Install it with `apt-get install mariadb-server` or `brew install mariadb`.';

/** A new, empty MariaDB server, whose `root` has no password. */
export async function startMariadb() {
  if (mariadbMissing) throw new Error(mariadbMissing);
  const [port, dir] = [await freePort(), tempDir()];
  const flags = [
    '--no-defaults',
    `--datadir=${join(dir, 'data')}`,
    '--innodb-log-file-size=16M',
    '--innodb-flush-log-at-trx-commit=0',
    ...(process.getuid?.() === 0 ? ['--user=root'] : []),
  ];
  const init = await run(installer, [...flags, '--auth-root-authentication-method=normal', '--skip-test-db']);
  if (init.code !== 0) throw new Error(`mariadb-install-db failed:\n${init.stdout}${init.stderr}`);
  const child = start(server, [
    ...flags,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    `--socket=${join(dir, 'sock')}`,
  ]);
  await child.waitFor(/ready for connections/, 90_000);

  const urlOf = (database) => `mysql://root@127.0.0.1:${port}/${database}`;
  let databases = 0;
  return {
    port,
    async createDatabase() {
      const name = `test_${++databases}`;
      await runInMariadb(urlOf('mysql'), `CREATE DATABASE ${name} CHARACTER SET utf8mb4`);
      return urlOf(name);
    },
    stop: () => child.stop('SIGKILL'),
  };
}

/** Runs a script on a connection of its own. For a single query, it returns the rows. */
export async function runInMariadb(url, sql) {
  const connection = await mysql.createConnection({ uri: url, multipleStatements: true });
  const [rows] = await connection.query(sql).finally(() => connection.end());
  return rows;
}
