import assert from 'node:assert/strict';
import { WINDOW_MS } from '../cluster.js';

/** One gateway loses Redis while logouts go on, and then one issuer does too. */
const losing =
  (how) =>
  async ({ gateway, issuer, calls, steps }) => {
    await gateway.link[how]();
    await steps.moreLogouts();
    await steps.unavailable(gateway);
    const missed = await steps.moreLogouts();
    await issuer.link[how]();
    await steps.hold();
    await Promise.all([gateway.link.heal(), issuer.link.heal()]);
    await Promise.all(missed.map((token) => calls.request(gateway, token)));
    await steps.recovered();
    await steps.startAfresh(gateway, missed);
  };

export const LINK_FAULTS = {
  'link to Redis cut': losing('cut'),
  'link to Redis silent': losing('hold'),

  // Every reply is then older than a window by the time it arrives.
  async 'link to Redis delayed'({ gateway, issuer, calls, steps, random }) {
    const delay = random.between(WINDOW_MS + 20, 3 * WINDOW_MS);
    gateway.link.delay(delay);
    await steps.moreLogouts(20);
    const { status, sentAt, answeredAt } = await calls.request(gateway, await steps.login(issuer));
    assert.ok(status !== 200 || answeredAt - sentAt > delay, 'a request waits for the slow link');
    issuer.link.delay(delay);
    const late = await steps.moreLogouts();
    await Promise.all([gateway.link.heal(), issuer.link.heal()]);
    await steps.startAfresh(gateway, late);
  },
};
