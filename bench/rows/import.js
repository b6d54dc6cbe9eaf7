import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import bcrypt from 'bcryptjs';
import { stringify } from 'yaml';
import { BIN } from '../../test/support/gatehouse.js';
import { mariadbMissing, runInMariadb, startMariadb } from '../../test/support/mariadb.js';
import { run, tempDir } from '../../test/support/processes.js';
import { CORES } from '../rig/machine.js';
import { withDatabase } from '../rig/seed.js';
import { ISSUER } from '../rig/tokens.js';
import { figure } from './checks.js';
import { atMostThree } from './rounds.js';

export const importing = {
  name: 'import',
  rounds: atMostThree,
  title: 'Importing 100,000 Spring users with bcrypt hashes and two authorities each into PostgreSQL',
  tools: [],
  async prepare(rig) {
    if (mariadbMissing) throw new Error(mariadbMissing);
    const users = rig.scaled(100_000);
    const [postgres, mariadb] = [await rig.postgres(), await startMariadb()];
    rig.row.teardown(mariadb.stop);
    const [fromMariadb, fromPostgres] = [await mariadb.createDatabase(), await postgres.createDatabase()];
    await runInMariadb(fromMariadb, legacyTables(`(SELECT seq AS n FROM seq_1_to_${users}) numbers`));
    await withDatabase(fromPostgres, (client) => client.query(legacyTables(`generate_series(1, ${users}) n`)));
    return {
      mariadb: () => timeImport(postgres, fromMariadb, users),
      postgresql: () => timeImport(postgres, fromPostgres, users),
    };
  },
  checks: [
    figure('from MariaDB', ' s', 'mariadb', 'seconds', { atMost: 60 }),
    figure('from PostgreSQL', ' s', 'postgresql', 'seconds', { atMost: 60 }),
  ],
};

function legacyTables(numbers) {
  // Each hash is well-formed and differs from the others. The import never has to compute one.
  const stem = bcrypt.hashSync('password', 10).slice(0, -32);
  return `
    CREATE TABLE users (username varchar(50) PRIMARY KEY, password varchar(100), enabled boolean);
    CREATE TABLE authorities (username varchar(50), authority varchar(50), UNIQUE (username, authority));
    INSERT INTO users SELECT CONCAT('user', n), CONCAT('{bcrypt}${stem}', md5(CONCAT(n))), true FROM ${numbers};
    INSERT INTO authorities SELECT username, 'ROLE_USER' FROM users UNION ALL SELECT username, 'orders:read' FROM users`;
}

/** The whole command into an empty database, from its start to its exit. The databases have the other core. */
async function timeImport(postgres, from, users) {
  const [database, cwd] = [await postgres.createDatabase(), tempDir()];
  writeFileSync(join(cwd, 'gatehouse.yaml'), stringify({ issuer: ISSUER, database }));
  const command = [process.execPath, BIN, 'import', 'spring', '--from', from];
  const startedAt = performance.now();
  const { code, stderr } = await run('taskset', ['-c', String(CORES.server), ...command], { cwd });
  const seconds = (performance.now() - startedAt) / 1000;
  if (code !== 0) throw new Error(stderr);
  const { rows } = await withDatabase(database, (client) =>
    client.query('SELECT count(*)::int AS count FROM users WHERE enabled AND cardinality(authorities) = 2'),
  );
  if (rows[0].count !== users) throw new Error(`${rows[0].count} of ${users} users came over.`);
  return { seconds, rate: users / seconds };
}
