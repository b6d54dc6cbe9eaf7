import fc from 'fast-check';
import t from 'tap';
import { compilePolicy, createAddressMatcher, validateExpression } from '../dist/index.js';

const alice = {
  subject: '1',
  clientId: 'web',
  userName: 'alice',
  authorities: new Set(['ROLE_USER', 'sys:user:list', '/{broken', '/users/*']),
  scopes: new Set(['read']),
  claims: { tenant: "o'hara", level: 3, verified: true, groups: ['a'], nothing: null, huge: 2 ** 53 },
};
const client = { ...alice, userName: undefined, authorities: new Set(['/other/**']) };

function ask(access, caller, address) {
  const policy = compilePolicy([{ path: '/users/{name}', access }], 'denyAll');
  const request = { method: 'GET', path: '/users/alice', caller, address };
  return { decision: policy.decide(request), explanation: policy.explain(request) };
}

for (const [access, ...expected] of [
  ['permitAll()', true, true, true],
  ['denyAll', false, false, false],
  ['isAuthenticated() && fullyAuthenticated', true, true, false],
  ['anonymous', false, false, true],
  ["hasRole('USER') AND hasRole('ROLE_USER')", true, false, false],
  ["Not hasAnyRole('ADMIN', 'USER')", false, true, true],
  ["hasAuthority('SCOPE_read') and #oauth2.hasAnyScope('write', 'read')", true, true, false],
  ['#oauth2.isClient()', false, true, false],
  ['isUser()', true, false, false],
  ["hasAuthorityMatching('sys:*')", true, false, false],
  ["hasAuthorityMatching('*USER')", false, false, false],
  ['hasPathAuthority()', true, false, false],
  ['permitAll or denyAll and denyAll', true, true, true],
  ['#name == authentication.name', true, 'unknown', 'unknown'],
  ['!(#name != authentication.name)', true, 'unknown', 'unknown'],
  [`claim('tenant') == 'o''hara' and claim("tenant") == "o'hara"`, true, true, 'unknown'],
  ["claim('level') == '3' and claim('level') == 3 and claim('verified') == true", true, true, 'unknown'],
  ...['groups', 'nothing', 'huge', 'constructor'].map((name) => [
    `claim('${name}') != 'x'`,
    ...Array(3).fill('unknown'),
  ]),
  ["not hasIpAddress('10.0.0.0/8')", 'unknown', 'unknown', 'unknown'],
]) {
  const values = [alice, client, undefined].map((caller) => ask(access, caller).explanation.trace.value);
  t.strictSame(values, expected, `for a user, a client and nobody, ${access} is ${expected.join(', ')}`);
}

for (const [title, access, message, column] of [
  ['a misspelt function', "permitAll and hasRol('A')", /did you mean hasRole\?/, 15],
  ['a bare role', 'ROLE_A', /hasRole\('ROLE_A'\)/, 1],
  ['an inherited property', 'constructor', /unknown function/, 1],
  ['an unbound variable', "#nmae == 'a'", /did you mean #name/, 1],
  ['an empty expression', ' ', /empty/, 1],
  ['an unquoted argument', 'hasRole(ADMIN)', /string in quotes/, 9],
  ['an open string', "hasRole('A)", /never closed/, 9],
  ['an open parenthesis', '(permitAll', /expression ends/, 11],
  ['a missing operator', 'permitAll denyAll', /found denyAll/, 11],
  ['a single =', "#name = 'a'", /did you mean '=='/, 7],
  ['a surplus argument', "hasRole('A', 'B')", /one string/, 1],
  ['a list in one string', "hasAnyRole('A,B')", /comma/, 12],
  ['two scopes in one string', "hasScope('a b')", /not a scope/, 10],
  ['a value on its own', "claim('a')", /not a condition/, 1],
  ['a bad range', "hasIpAddress('10.0.0.0/33')", /0 to 32/, 14],
  ['deep nesting', `${'('.repeat(50_000)}permitAll`, /nested/, 66],
]) {
  t.throws(() => validateExpression(access, '/{name}'), { message, column }, `${title} is refused`);
}

for (const [range, inside, outside] of [
  ['10.0.0.0/9', ['10.127.0.1', '::ffff:10.0.0.1', '::ffff:a00:1'], ['10.128.0.0', '::10.0.0.1', 'junk', undefined]],
  ['127.0.0.1', ['127.0.0.1'], ['127.0.0.2', '::1']],
  ['::1', ['0:0:0:0:0:0:0:1'], ['127.0.0.1', '1::']],
  ['fe80::/10', ['FEBF::1', 'fe80::1%eth0'], ['fec0::1']],
  ['::ffff:192.0.2.0/120', ['192.0.2.9'], ['192.0.3.9']],
  ['0.0.0.0/0', ['192.0.2.1'], ['2001:db8::1']],
  ['::/0', ['2001:db8::1'], ['192.0.2.1']],
]) {
  t.strictSame([...inside, ...outside].filter(createAddressMatcher([range])), inside, `${range} holds ${inside}`);
}
for (const range of ['', 'localhost', '10.0.0/8', '10.0.0.0/', '10.0.0.0/8/8', '::/129']) {
  t.throws(() => createAddressMatcher([range]), { name: 'AccessSyntaxError' }, `'${range}' is not a range`);
}

// The oracle counts false as 0, unknown as ½ and true as 1, which makes `and` a minimum and `or` a maximum.
const leaves = [
  { text: 'permitAll', value: () => 1 },
  { text: "hasRole('ADMIN')", value: () => 0 },
  { text: "hasIpAddress('10.0.0.0/8')", value: () => 1 },
  { text: "claim('absent') == 'x'", value: () => 0.5 },
  { text: '#name == authentication.name', value: (caller) => (caller?.userName ? 1 : 0.5) },
  ...['read', 'a', 'b'].map((scope) => ({
    text: `hasScope('${scope}')`,
    value: (caller) => (caller?.scopes.has(scope) ? 1 : 0),
  })),
];

function binary(operand, keyword, pick) {
  return fc.tuple(operand, operand).map(([a, b]) => ({
    text: `(${a.text} ${keyword} ${b.text})`,
    value: (caller) => pick(a.value(caller), b.value(caller)),
  }));
}

const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...leaves),
    tie('expression').map((a) => ({ text: `not ${a.text}`, value: (caller) => 1 - a.value(caller) })),
    binary(tie('expression'), 'and', Math.min),
    binary(tie('expression'), '||', Math.max),
  ),
}));

t.test('decide and explain agree with a three-valued oracle', async () => {
  const property = fc.property(expression, fc.constantFrom(alice, client, undefined), ({ text, value }, caller) => {
    const { decision, explanation } = ask(text, caller, '10.1.2.3');
    const passesWith = (extra) => value({ ...caller, scopes: new Set([...caller.scopes, ...extra]) }) === 1;
    const denial = caller && ([['a'], ['b'], ['a', 'b']].some(passesWith) ? 'insufficient_scope' : 'access_denied');
    return (
      Object.entries(decision).every(([key, field]) => JSON.stringify(explanation[key]) === JSON.stringify(field)) &&
      explanation.trace.value === [false, 'unknown', true][value(caller) * 2] &&
      decision.allowed === (value(caller) === 1) &&
      decision.allowed === (explanation.failed.length === 0) &&
      decision.open === (value(undefined) === 1) &&
      decision.code === (decision.allowed ? undefined : (denial ?? 'token_missing')) &&
      (decision.code !== 'insufficient_scope' || passesWith(decision.scopes))
    );
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
