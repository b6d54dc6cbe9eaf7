import assert from 'node:assert/strict';
import pg from 'pg';
import { USERS } from '../accounts.js';
import { patiently } from '../patience.js';

/** Undefined until the revocation is committed. */
async function isPublished(database, { jti }) {
  const client = new pg.Client(database);
  await client.connect();
  const asking = client.query('SELECT published FROM revocations WHERE target = $1', [jti]);
  return (await asking.finally(() => client.end())).rows[0]?.published;
}

export const PROCESS_FAULTS = {
  // The workers pause, because any other logout would publish the row and so stand in for the sweeper.
  async 'issuer killed between commit and publish'({ issuer, otherIssuer, database, calls, steps, workload }) {
    await workload.alone(async () => {
      const token = await steps.login(issuer);
      await steps.allAnswer(token, 200);
      for (const { link } of [issuer, otherIssuer]) link.hold();
      const logout = calls.logout(issuer, token);
      await patiently(async () => (await isPublished(database, token)) === false, 'the unpublished row');
      await issuer.stop('SIGKILL');
      assert.notEqual((await logout).status, 200, 'the logout was not answered');
      // What the dead issuer had sent must not arrive after all.
      await issuer.link.cut();
      await otherIssuer.link.heal();
      await patiently(() => isPublished(database, token), "the other issuer's sweeper");
      await steps.allAnswer(token, 'token_revoked');
    });
    await issuer.link.heal();
    await issuer.start(false);
  },

  // The requests wait in the gateway's sockets, so it meets them as it wakes, before it has read the feed.
  async 'gateway frozen and resumed'({ gateway, calls, steps }) {
    gateway.frozen = true;
    await steps.moreLogouts();
    gateway.process.signal('SIGSTOP');
    const missed = await steps.moreLogouts(20);
    const waiting = Promise.all(missed.map((token) => calls.request(gateway, token)));
    await steps.hold(300, 2500);
    const resumedAt = performance.now();
    gateway.process.signal('SIGCONT');
    gateway.frozen = false;
    const waited = (await waiting).some(({ status, answeredAt }) => status !== 0 && answeredAt > resumedAt);
    assert.ok(waited, 'a request waited for the gateway to wake');
  },

  async 'PostgreSQL restarted'({ postgres, issuer, calls, steps, random }) {
    await postgres.stop(random.pick(['fast', 'immediate']));
    const isRefused = async () => (await calls.login(issuer, USERS[0])).code === 'database_unavailable';
    await patiently(isRefused, 'the issuer to miss its database');
    await steps.hold();
    await postgres.start();
  },
};
