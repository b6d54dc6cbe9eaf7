import assert from 'node:assert/strict';
import { patiently } from '../patience.js';
import { follow, PRIMARY_NAME } from '../topologies.js';
import { isListed } from './redis.js';

/** Stops replication, lets logouts pile up that the replica lacks, and has `depose` bring about its promotion. */
async function failOver({ roles, gateway, steps }, depose) {
  const { primary, replica } = await roles();
  // With a wrong password the replica cannot reconnect, and Sentinel still takes it for a replica of this primary.
  await replica.call('CONFIG', 'SET', 'masterauth', 'wrong');
  await replica.call('CLIENT', 'KILL', 'TYPE', 'master');
  const lost = [];
  await patiently(async () => {
    lost.push(...(await steps.moreLogouts()));
    return (await isListed(primary, lost.at(-1))) && !(await isListed(replica, lost.at(-1)));
  }, 'the replica to lag');
  assert.equal(await replica.call('EXISTS', 'gatehouse:feed'), 1, 'the replica holds a feed');

  await depose(primary, () => patiently(async () => (await roles()).primary === replica, 'the promotion'));
  await replica.call('CONFIG', 'SET', 'masterauth', '');
  await patiently(() => isListed(replica, lost.at(-1)), 'the refill of the new primary');
  await steps.moreLogouts(20);
  await steps.recovered();
  await steps.startAfresh(gateway, lost);

  // Sentinel would see to this too, but only after many seconds.
  await primary.start();
  await follow(primary, replica);
}

const orderFailover = ({ sentinel }) =>
  patiently(() => sentinel.call('SENTINEL', 'FAILOVER', PRIMARY_NAME), 'Sentinel to begin a failover');

export const FAILOVER_FAULTS = {
  'failover to a lagging replica, primary killed': (scene) =>
    failOver(scene, async (primary, promoted) => {
      await primary.kill();
      await promoted();
    }),

  // The deposed primary keeps its connections and its complete feed, and goes on calling itself the primary.
  'failover to a lagging replica, primary alive': (scene) =>
    failOver(scene, async (_primary, promoted) => {
      await orderFailover(scene);
      await promoted();
    }),

  // Sentinel announces a switch once, and this gateway is not listening just then. A gateway that hears from no Sentinel
  // is outside the promise, so logouts pause until its link has been back for a moment.
  'failover that a gateway does not hear announced': (scene) =>
    failOver(scene, (primary, promoted) =>
      scene.workload.alone(async () => {
        const { sentinel, gateway, steps } = scene;
        const isAnnounced = async () =>
          !(await sentinel.call('SENTINEL', 'MASTER', PRIMARY_NAME)).includes(String(primary.port));
        await gateway.link.cut();
        await orderFailover(scene);
        await promoted();
        await patiently(isAnnounced, 'the announcement');
        await gateway.link.heal();
        await steps.hold(1500, 2000);
      }),
    ),
};
