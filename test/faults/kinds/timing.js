import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { BRIEF } from '../accounts.js';
import { patiently } from '../patience.js';

const SKEW_MS = 20_000;
const RACES = 20;

export const TIMING_FAULTS = {
  // Ahead and then behind, with the jumps between.
  async 'clocks 20 s apart'({ issuer, gateway, steps }) {
    const shift = (ms) => Promise.all([issuer.shiftClock(ms), gateway.shiftClock(ms)]);
    for (const skew of [SKEW_MS, -SKEW_MS]) {
      await shift(skew);
      const earliest = Date.now() + skew - 1000;
      const issuedAt = (await steps.login(issuer)).iat * 1000;
      assert.ok(issuedAt >= earliest && issuedAt <= Date.now() + skew, 'the issuer signs by the shifted clock');
      await steps.moreLogouts(30);
    }
    await shift(0);
  },

  // One token is logged out before its exp and one after. The refill must keep both, for a gateway that knew neither.
  async 'token past exp, inside the tolerance'({ redis, issuer, gateway, calls, steps, workload }) {
    const logOut = (token) => patiently(async () => (await calls.logout(issuer, token)).status === 200, 'the logout');
    const tokens = await workload.alone(async () => {
      const [early, late] = [await steps.login(issuer, BRIEF), await steps.login(issuer, BRIEF)];
      await logOut(early);
      await patiently(() => Date.now() > (late.exp + 1) * 1000, 'the tokens to expire');
      await steps.allAnswer(late, 200);
      await logOut(late);
      await Promise.all([early, late].map((token) => steps.allAnswer(token, 'token_revoked')));
      return [early, late];
    });
    await redis.call('FLUSHALL');
    await steps.startAfresh(gateway, tokens);
  },

  // Goes on until each side has won. Whatever a refresh obtained must be dead once the logout is answered.
  async 'refresh racing its logout'({ issuer, otherIssuer, gateways, calls, steps }) {
    const outcomes = new Set();
    let races = 0;
    async function race() {
      const token = await steps.login(issuer);
      const lead = ((races++ % RACES) - RACES / 2) * 4;
      const [refresh] = await Promise.all([
        sleep(Math.max(0, lead)).then(() => calls.refresh(issuer, token)),
        sleep(Math.max(0, -lead)).then(() => calls.logout(otherIssuer, token)),
      ]);
      outcomes.add(refresh.status);
      if (!refresh.issued) return;
      await Promise.all(gateways.map((gateway) => calls.request(gateway, refresh.issued)));
      await calls.refresh(otherIssuer, refresh.issued);
    }
    await patiently(async () => {
      await Promise.all(Array.from({ length: 5 }, race));
      return races >= RACES && outcomes.has(200) && outcomes.has(400);
    }, 'the refresh to both win and lose');
  },
};
