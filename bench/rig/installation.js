import { BOOTSTRAP, freeAddress, OPS } from '../../test/support/gatehouse.js';
import { tempDir } from '../../test/support/processes.js';
import { startRedis } from '../../test/support/redis.js';
import { CORES } from './machine.js';
import { startGatehouse } from './servers.js';
import { AUDIENCE, ISSUER } from './tokens.js';

const clients = BOOTSTRAP.clients.map((client) =>
  client.id === OPS[0] ? client : { ...client, scopes: ['read', 'write'], audiences: [AUDIENCE] },
);

/** A migrated database and a Redis of its own, which last as long as `scope`, and an idle issuer on the load core. */
export async function install(rig, scope, bin) {
  const database = await (await rig.postgres()).createDatabase();
  const redis = await startRedis();
  scope.teardown(redis.kill);
  const addresses = { listen: await freeAddress(), adminListen: await freeAddress() };
  const auth = { ...addresses, keys: { dir: tempDir() }, bootstrap: { ...BOOTSTRAP, clients } };
  const config = { issuer: ISSUER, database, redis: redis.url, log: { level: 'warn' }, auth };
  const issuer = await startGatehouse('auth', config, { core: CORES.load, bin });
  scope.teardown(issuer.stop);
  return { config, redis, issuer };
}

/** The configuration of an installation whose issuer is yet to be started, on the server's core. */
export async function installForIssuer(rig, bin) {
  const { config, issuer } = await install(rig, rig.row, bin);
  await issuer.stop();
  return config;
}
