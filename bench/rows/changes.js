import { setTimeout as sleep } from 'node:timers/promises';
import { ALICE, adminClient, freeAddress, issuerClient, WEB } from '../../test/support/gatehouse.js';
import { send } from '../../test/support/http.js';
import { startUpstream } from '../../test/support/upstream.js';
import { installForIssuer } from '../rig/installation.js';
import { CORES } from '../rig/machine.js';
import { seedActivity, seededId, seedUsers } from '../rig/seed.js';
import { startGatehouse, using } from '../rig/servers.js';
import { gatewaySection, pathOf } from '../rig/site.js';
import { figure } from './checks.js';
import { atMostThree } from './rounds.js';

const OTHER = ['other', 'other-secret'];
const BYSTANDERS = ['one', 'two'].map((username) => ({ username, password: ALICE.password }));
/** The others are watched this long after each change, while its entries are being written. */
const AFTERMATH_MS = 2000;
const range = (from, make) => Array.from({ length: 1000 }, (_, at) => make(from + at));

// In an order that leaves each something to revoke. `user` is whose token must be refused once it is answered.
const CHANGES = {
  'a role loses an authority': { user: 0, call: ['PATCH', '/roles/USER', { authorities: ['orders:read'] }] },
  'a client loses a scope': { user: 0, call: ['PATCH', '/clients/web', { scopes: ['read'] }] },
  '1,000 users are deleted': {
    user: 1000,
    call: ['POST', '/users/batch-delete', { ids: range(1, (n) => `user${n}`) }],
  },
  '1,000 logins are ended': {
    call: ['POST', '/logins/batch-delete', { ids: range(1001, (n) => seededId('login', n)) }],
  },
  'a user is disabled': { user: 2001, call: ['PATCH', '/users/user2001', { enabled: false }] },
  'the audit log is searched': { call: ['GET', '/audit?search=nowhere'] },
  'the logins are searched': { call: ['GET', '/logins?search=nowhere'] },
  'the users are searched': { call: ['GET', '/users?search=nowhere'] },
  'the overview is read': { call: ['GET', '/overview'] },
  'a client is disabled': { user: 0, call: ['PATCH', '/clients/web', { enabled: false }], undo: { enabled: true } },
  'a client gets a new secret': { user: 0, call: ['PATCH', '/clients/web', { secret: WEB[1] }] },
  'a role is deleted': { user: 0, call: ['DELETE', '/roles/USER'] },
  'a client is deleted': { user: 0, call: ['DELETE', '/clients/web'] },
};

export const changes = {
  name: 'changes',
  rounds: atMostThree,
  title:
    "An administrator's changes with 100,000 users, 1,000,000 logins and as many audit events, while others sign in",
  tools: [],
  async prepare(rig) {
    const upstream = await startUpstream(rig.row);
    async function turn() {
      const config = await installForIssuer(rig);
      await seedUsers(config.database, rig.scaled(100_000, 3000), rig.scaled(1_000_000, 3000));
      await seedActivity(config.database, rig.scaled(1_000_000));
      const gateway = gatewaySection(await freeAddress(), upstream.url, 1);
      const startGateway = () => startGatehouse('gateway', { ...config, gateway }, { core: CORES.load });
      return using(startGatehouse('auth', config), (issuer) =>
        using(startGateway(), ({ url }) => measure(config, issuer.url, url + pathOf(0))),
      );
    }
    return { gatehouse: turn };
  },
  checks: [
    ...Object.keys(CHANGES).map((name) => figure(name, ' s', 'gatehouse', name, { atMost: 10, everyRound: true })),
    figure("the others' slowest call", ' ms', 'gatehouse', 'slowest', { atMost: 1000, everyRound: true }),
    figure("the others' calls", '', 'gatehouse', 'calls'),
  ],
};

function expect(answer, what, status = answer.status < 300 ? answer.status : 200) {
  if (answer.status !== status) throw new Error(`${what} got ${answer.status} ${answer.text}`);
  return answer.body;
}

async function measure(config, issuerUrl, guardedUrl) {
  const [admin, issuer] = [adminClient(config), issuerClient(issuerUrl)];
  const must = async (...call) => expect(await admin(...call), `${call[0]} ${call[1]}`);
  await must('PATCH', '/roles/USER', { authorities: ['orders:read', 'extra'] });
  await must('POST', '/clients', { id: OTHER[0], secret: OTHER[1], grants: ['password', 'refresh_token'] });
  for (const user of BYSTANDERS) await must('POST', '/users', user);

  const [figures, times] = [{}, []];
  let going = true;
  async function timed(what, call) {
    const startedAt = performance.now();
    const body = expect(await call(), `Another user's ${what}`);
    times.push(performance.now() - startedAt);
    return body;
  }
  async function comeAndGo(user) {
    while (going) {
      const login = await timed('login', () => issuer.token({ grant_type: 'password', ...user }, OTHER));
      const { access_token: token } = await timed('refresh', () => issuer.refresh(login.refresh_token, OTHER));
      await timed('logout', () => issuer.logout(token));
    }
  }
  async function administer() {
    for (const [name, { user, call, undo }] of Object.entries(CHANGES)) {
      const token = user !== undefined && (await issuer.login({ ...ALICE, username: `user${user}` })).access_token;
      // Once the role is gone the rule refuses too, but not with 401.
      if (token && (await send(guardedUrl, { token })).status === 401) throw new Error(`Before ${name}, 401.`);
      const startedAt = performance.now();
      await must(...call);
      figures[name] = (performance.now() - startedAt) / 1000;
      if (token) expect(await send(guardedUrl, { token }), `After ${name}, a token`, 401);
      await sleep(AFTERMATH_MS);
      if (undo) await must(call[0], call[1], undo);
    }
  }
  const stop = () => {
    going = false;
  };
  await Promise.all([administer().finally(stop), ...BYSTANDERS.map(comeAndGo)]).finally(stop);
  return { ...figures, slowest: Math.max(...times), calls: times.length };
}
