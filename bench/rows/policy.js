import { adminClient, freeAddress } from '../../test/support/gatehouse.js';
import { installForIssuer } from '../rig/installation.js';
import { seedUsers, withDatabase } from '../rig/seed.js';
import { startGatehouse, using } from '../rig/servers.js';
import { figure } from './checks.js';
import { atMostThree } from './rounds.js';

const [ROLES, RULES, SERVICES] = [50, 1000, 20];

const accessOf = (n) =>
  [
    `hasRole('R${n % ROLES}')`,
    `hasAuthority('a${n % ROLES}') and hasScope('read') or hasRole('R${n % 7}')`,
    `#id == authentication.name or hasRole('R${n % ROLES}')`,
    `claim('tenant') == #id and hasAuthority('a${n % ROLES}')`,
  ][n % 4];
const pathOf = (n, id) => `/s${n % SERVICES}/r${n}/${id}`;

// With what each answer must hold, so that an empty one is not timed.
const QUESTIONS = {
  'who can reach a path': [['GET', `/who-can?path=${pathOf(998, 'user0')}`], /"user0"/],
  'who can, by a claim': [['GET', `/who-can?path=${pathOf(999, 't9')}`], /"kind":"user"/],
  'what a user reaches': [['GET', '/reach?username=user7'], /"admitted":\[\{/],
  'a preview of one rule': [['PATCH', '/preview/rules/500', { access: 'authenticated' }], /"gains":\[\{/],
  'a preview of a rule before all others': [
    ['POST', '/preview/rules', { path: '/**', access: "hasRole('R1')", order: -1 }],
    /"loses":\[\{/,
  ],
  'a preview of a role': [['PATCH', '/preview/roles/R1', { authorities: ['a3'] }], /"loses":\[\{/],
};

export const policy = {
  name: 'policy',
  rounds: atMostThree,
  title: 'who-can and previews with 100,000 users and 1,000 rules',
  tools: [],
  async prepare(rig) {
    async function turn() {
      const config = await installForIssuer(rig);
      await seedUsers(config.database, rig.scaled(100_000, 3000));
      await withDatabase(config.database, (client) =>
        client.query(`
          INSERT INTO roles (name, authorities) SELECT 'R' || n, ARRAY['a' || n] FROM generate_series(0, ${ROLES - 1}) n;
          CREATE TEMP TABLE numbered AS SELECT id, substr(username, 5)::int AS n FROM users WHERE username ~ '^user[0-9]+$';
          INSERT INTO user_roles (user_id, role_name) SELECT id, 'R' || n % ${ROLES} FROM numbered UNION SELECT id, 'R' || n / ${ROLES} % 10 FROM numbered;
          UPDATE users SET claims = jsonb_build_object('tenant', 't' || n / 500 % 20) FROM numbered WHERE users.id = numbered.id;
          ANALYZE`),
      );
      const routes = Array.from({ length: SERVICES }, (_, n) => ({ prefix: `/s${n}`, upstream: 'http://127.0.0.1:1' }));
      const gateway = { listen: await freeAddress(), routes };
      return using(startGatehouse('auth', { ...config, gateway }), () => measure(adminClient(config)));
    }
    return { gatehouse: turn };
  },
  checks: Object.keys(QUESTIONS).map((name) => figure(name, ' s', 'gatehouse', name, { atMost: 3, everyRound: true })),
};

async function measure(admin) {
  const rules = Array.from({ length: RULES }, (_, n) => ({ path: pathOf(n, '{id}'), access: accessOf(n) }));
  const stored = await admin('POST', '/rules/import', { rules });
  if (stored.status !== 200) throw new Error(`The rules got ${stored.text}`);
  const figures = {};
  for (const [name, [call, wanted]] of Object.entries(QUESTIONS)) {
    const startedAt = performance.now();
    const { text } = await admin(...call);
    figures[name] = (performance.now() - startedAt) / 1000;
    if (!wanted.test(text)) throw new Error(`${name} got ${text.slice(0, 300)}`);
  }
  return figures;
}
