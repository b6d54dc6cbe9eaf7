import assert from 'node:assert/strict';

export const isListed = async (redis, { jti }) => (await redis.call('EXISTS', `gatehouse:blacklist:${jti}`)) === 1;

export const REDIS_FAULTS = {
  async 'Redis killed'({ redis, gateway, steps }) {
    const lost = await steps.moreLogouts();
    await redis.kill();
    await steps.unavailable(gateway);
    await steps.hold();
    await redis.start();
    await steps.startAfresh(gateway, lost);
  },

  async 'Redis frozen'({ redis, gateway, steps }) {
    redis.signal('SIGSTOP');
    await steps.unavailable(gateway);
    // On either side of the two seconds after which a silent connection is dropped.
    await steps.hold(300, 2500);
    redis.signal('SIGCONT');
    await steps.startAfresh(gateway);
  },

  async 'Redis flushed'({ redis, gateway, steps }) {
    const lost = await steps.moreLogouts();
    // The later ones may strike in the middle of the refill.
    for (let flushes = 0; flushes < 3; flushes++) {
      await steps.hold(0, 300);
      assert.equal(await redis.call('FLUSHALL'), 'OK');
    }
    await steps.startAfresh(gateway, lost);
  },

  // The issuers are kept away, so that the new gateway meets the old feed before anybody can refill it.
  async 'Redis restored from an older snapshot'({ redis, issuers, gateway, calls, steps }) {
    await redis.call('SAVE');
    const lost = await steps.moreLogouts(50);
    await Promise.all(issuers.map(({ link }) => link.cut()));
    await redis.start();
    assert.equal(await redis.call('EXISTS', 'gatehouse:feed'), 1, 'the snapshot holds a feed');
    assert.equal(await isListed(redis, lost.at(-1)), false, 'the snapshot lacks a logout');
    await gateway.stop('SIGKILL');
    await gateway.start(false);
    await steps.unavailable(gateway);
    await Promise.all(lost.map((token) => calls.request(gateway, token)));
    await Promise.all(issuers.map(({ link }) => link.heal()));
    await Promise.all(lost.map((token) => steps.answers(gateway, token, 'token_revoked')));
  },
};
