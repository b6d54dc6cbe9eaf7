import { freeAddress, issuerClient } from '../../test/support/gatehouse.js';
import { send } from '../../test/support/http.js';
import { startUpstream } from '../../test/support/upstream.js';
import { percentile } from '../report/summary.js';
import { installForIssuer } from '../rig/installation.js';
import { CORES } from '../rig/machine.js';
import { startGatehouse, using } from '../rig/servers.js';
import { gatewaySection, pathOf } from '../rig/site.js';
import { figure } from './checks.js';
import { atMostThree } from './rounds.js';

const WARM_UP = 3;
const LOGOUTS_PER_SECOND = 5;

export const logout = {
  name: 'logout',
  rounds: atMostThree,
  title: 'The time that a logout takes, with the default window of 100 ms',
  tools: [],
  async prepare(rig) {
    const config = await installForIssuer(rig);
    const gateway = gatewaySection(await freeAddress(), (await startUpstream(rig.row)).url, 1);
    async function measure(issuerUrl, gatewayUrl) {
      const times = [];
      while (times.length < WARM_UP + LOGOUTS_PER_SECOND * rig.options.seconds) {
        times.push(await timeLogout(issuerClient(issuerUrl), gatewayUrl + pathOf(0)));
      }
      const measured = times.slice(WARM_UP);
      return { p50: percentile(measured, 50), slowest: Math.max(...measured), requests: measured.length };
    }
    const startGateway = () => startGatehouse('gateway', { ...config, gateway }, { core: CORES.load });
    return {
      gatehouse: () =>
        using(startGatehouse('auth', config), (issuer) => using(startGateway(), ({ url }) => measure(issuer.url, url))),
    };
  },
  checks: [figure('median logout', ' ms', 'gatehouse', 'p50'), figure('slowest logout', ' ms', 'gatehouse', 'slowest')],
};

/** The time counts only if the token worked before, and is refused from the moment of the answer. */
async function timeLogout(issuer, url) {
  const { access_token: token } = await issuer.login();
  const before = await send(url, { token });
  const startedAt = performance.now();
  const answer = await issuer.logout(token);
  const time = performance.now() - startedAt;
  const statuses = [before, answer, await send(url, { token })].map(({ status }) => status).join(', ');
  if (statuses !== '200, 200, 401') throw new Error(`A request, the logout and the next request got ${statuses}.`);
  return time;
}
