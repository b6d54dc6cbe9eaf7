import t from 'tap';
import { compilePolicy, findShadowed } from '../dist/index.js';

const bob = {
  subject: '2',
  clientId: 'web',
  userName: 'Bob',
  authorities: new Set(['ROLE_USER']),
  scopes: new Set(['read']),
  claims: {},
};

const policy = compilePolicy(
  [
    { path: '/kiosk/**', access: "hasRole('ADMIN')" },
    { path: '/site/secret', access: 'denyAll' },
    { path: '/site/private/*', access: 'denyAll' },
    { path: '/site/{id:id-[0-9]}', access: 'denyAll' },
    { path: '/users/{name}/**', access: '#name == authentication.name' },
    { path: '/orders/**', methods: ['get'], access: 'authenticated' },
    { path: '/orders/**', access: "hasRole('USER') and hasScope('read') and hasAnyScope('write', 'all')" },
    { path: '/stock', access: "hasRole('ADMIN') and hasScope('write') and isUser()" },
    { path: '/welcome', access: 'anonymous' },
    { path: '/site/**', access: 'permitAll' },
  ],
  'authenticated',
);

const LOOSELY = 'ignoring letter case and a trailing slash';

for (const [title, line, caller, expected] of [
  ['a public path is open', 'GET /site/a', bob, { allowed: true, open: true }],
  ['a guarded path is not open', 'GET /orders', bob, { allowed: true, open: false }],
  ['an anonymous path is open, yet denies a caller', 'GET /welcome', bob, { code: 'access_denied', open: true }],
  ['a rule for GET covers HEAD', 'HEAD /orders/1', bob, { allowed: true }],
  ['a denial without a token asks for one', 'GET /site/secret', undefined, { code: 'token_missing' }],
  ['a lacking scope is named', 'POST /orders', bob, { code: 'insufficient_scope', scopes: ['write'] }],
  ['a scope that would not be enough is not named', 'GET /stock', bob, { code: 'access_denied', scopes: [] }],
  ['the failing parts are listed', 'GET /stock', bob, { failed: ["hasRole('ADMIN')", "hasScope('write')"] }],
  [
    'no match falls to otherwise',
    'GET /x',
    bob,
    { rule: { path: '/**', access: 'authenticated', origin: 'otherwise' } },
  ],
  ['letter case does not dodge a rule', 'GET /site/SECRET', bob, { allowed: false, open: false, reading: LOOSELY }],
  ['letter case does not dodge a regex', 'GET /site/İD-1', bob, { allowed: false }],
  ['letters fold as in Java', 'GET /\u212aıoſk', bob, { allowed: false, reading: LOOSELY }],
  ['a trailing slash does not dodge a rule', 'GET /site/secret/', bob, { allowed: false, reading: LOOSELY }],
  ['letter case does not dodge a directory', 'GET /site/Private/', bob, { reading: 'ignoring letter case' }],
  ['letter case does not gain a permission', 'GET /SITE/a', undefined, { allowed: false, reading: undefined }],
  ['variables keep their case', 'GET /USERS/Bob', bob, { allowed: true }],
  [
    'a variable in another case is another value',
    'GET /USERS/bob',
    bob,
    { allowed: false, variables: { name: 'bob' } },
  ],
  ['a parameter does not dodge a rule', 'GET /site/secret;x', bob, { reading: 'without ; parameters' }],
  ['a repeated slash does not dodge a rule', 'GET /site//secret', bob, { reading: 'with repeated slashes merged' }],
  ['double encoding does not dodge a rule', 'GET /site/%73ecret', bob, { reading: 'decoded twice' }],
  ['nor do all of them at once', 'GET /site/;a/%53ecret%3Bb/', bob, { allowed: false, open: false }],
  ['harmless oddities pass', 'GET /site//a;b/%41', undefined, { allowed: true }],
]) {
  const [method, path] = line.split(' ');
  const explanation = policy.explain({ method, path, caller, address: undefined });
  t.strictSame(Object.fromEntries(Object.keys(expected).map((key) => [key, explanation[key]])), expected, title);
}

t.test('an outcome is settled only if no changeable rule could alter it', async (t) => {
  const mixed = compilePolicy(
    [
      { path: '/open/**', access: 'permitAll' },
      { path: '/shut/**', access: 'denyAll' },
      { path: '/folder/*', access: 'permitAll' },
      { path: '/stored/**', access: 'permitAll', changeable: true },
    ],
    'permitAll',
  );
  for (const [path, settled, why] of [
    ['/open/a', true, 'a fixed rule allows it'],
    ['/shut/a', true, 'a fixed rule denies it'],
    ['/SHUT/a', true, 'a fixed rule denies one of its readings'],
    ['/stored/a', false, 'a changeable rule decides'],
    ['/other', false, 'otherwise decides'],
    ['/OPEN/a', false, 'no fixed rule matches it as written'],
    ['/folder/', true, 'a fixed rule allows it as written'],
  ]) {
    t.equal(mixed.decide({ method: 'GET', path }).settled, settled, `${path}: ${why}`);
  }
});

t.test("a changeable rule does not override a fixed rule's directory", async (t) => {
  const files = { path: '/files/*', access: 'permitAll' };
  const allows = (later, path) => compilePolicy([files, later], 'denyAll').decide({ method: 'GET', path }).allowed;
  for (const path of ['/**', '/*', '/files', '/files/', '/Files/**', '/{any}']) {
    t.equal(allows({ path, access: 'denyAll', changeable: true }, '/files/'), true, path);
  }
  t.equal(allows({ path: '/**', access: 'denyAll', changeable: true }, '/files'), false, 'the rest is still its own');
  t.equal(allows({ path: '/files', access: 'denyAll' }, '/files/'), false, 'a fixed rule still guards both spellings');
});

t.test('10,000 rules are told apart by their segments', async (t) => {
  const rules = Array.from({ length: 10_000 }, (_, n) => ({ path: `/api/{tenant}/s${n}/**`, access: 'permitAll' }));
  const large = compilePolicy(rules, 'denyAll');
  const started = performance.now();
  t.ok(rules.every((rule, n) => large.decide({ method: 'GET', path: `/api/acme/s${n}/x` }).rule === rule));
  t.strictSame(findShadowed([...rules, { ...rules[7] }]), [{ rule: rules[7], by: rules[7] }]);
  t.ok(performance.now() - started < 10_000, 'without comparing every pair');
});

t.test('an expression that one rule may use is still refused where its variable is not bound', async (t) => {
  const access = '#name == authentication.name';
  const rules = ['/users/{name}', '/orders/{id}'].map((path) => ({ path, access }));
  t.throws(() => compilePolicy(rules, 'denyAll'), /name/);
});

t.test('a path in lower case is still read leniently for a condition that looks at it', async (t) => {
  const { decide } = compilePolicy([{ path: '/admin/**', access: 'not hasPathAuthority()' }], 'denyAll');
  const allowedWith = (authority) =>
    decide({ method: 'GET', path: '/admin/x', caller: { ...bob, authorities: new Set([authority]) } }).allowed;
  t.strictSame(['/Admin/**', '/admin/x/', '/other'].map(allowedWith), [false, false, true]);
});
