import fc from 'fast-check';
import t from 'tap';
import { compilePolicy, findShadowed, validatePattern } from '../dist/index.js';

const RUNS = { seed: 1, numRuns: 3000 };

function explain(rules, otherwise, path, method = 'GET') {
  return compilePolicy(rules, otherwise).explain({ method, path, caller: undefined, address: undefined });
}

/** The variables that the pattern binds, or false when it does not match. */
function match(pattern, path) {
  const { allowed, variables } = explain([{ path: pattern, access: 'permitAll' }], 'denyAll', path);
  return allowed && variables;
}

for (const [title, pattern, path, expected] of [
  ['** matches no segment', '/orders/**', '/orders', {}],
  ['** matches many segments and a trailing slash', '/orders/**', '/orders/1/2/', {}],
  ['** does not extend a segment', '/orders/**', '/ordersx', false],
  ['** in the middle takes as little as it can', '/**/a/{x}/**', '/z/a/1/a/2', { x: '1' }],
  ['* stays within a segment', '/a/*', '/a/b/c', false],
  ['a final * matches the directory', '/a/*', '/a/', {}],
  ['a final * needs the slash', '/a/*', '/a', false],
  ['a variable needs a segment', '/a/{x}', '/a/', false],
  ['a trailing slash counts', '/a', '/a/', false],
  ['a trailing slash counts after ** too', '/**/a', '/a/', false],
  ['? takes one character, even an astral one', '/a?c', '/a😀c', {}],
  ['? does not take half a character', '/a??c', '/a😀c', false],
  ['a dot is only a dot', '/a.{x:b}', '/axb', false],
  ['the earlier variable of a segment is greedy', '/{name}.{ext}', '/a.tar.gz', { name: 'a.tar', ext: 'gz' }],
  ['a regex may hold braces', '/{year:\\d{4}}-{slug}', '/2024-a-b', { year: '2024', slug: 'a-b' }],
  ['a regex must match the whole segment', '/{x:a|b}', '/ab', false],
  ['a regex may hold groups, slashes and escaped punctuation', '/{x:(a|b)\\-[^/]}{y}', '/a-cd', { x: 'a-c', y: 'd' }],
]) {
  t.strictSame(match(pattern, path), expected, title);
}

for (const [pattern, message, column] of [
  ['orders/**', /start with a slash/, 1],
  ['/a//b', /empty/, 4],
  ['/a/{id', /never closed/, 4],
  ['/a}', /closes no/, 3],
  ['/{*rest}', /use \*\*/, 2],
  ['/{a}/{a}', /twice/, 6],
  ['/{a:x)|(y}', /not valid/, 2],
  ['/{a:(x)\\1}', /back-reference/, 2],
  ['/a%20b', /decoded path/, 3],
  ['/*-*-{n:\\d}', /too many wildcards/, 2],
]) {
  t.throws(() => validatePattern(pattern), { name: 'AccessSyntaxError', message, column }, `${pattern} is refused`);
}

t.test('long hostile paths do not make wildcards backtrack', async (t) => {
  const started = performance.now();
  t.equal(match('/b*a*a*a*a*a*a', `/${'a'.repeat(16_000)}`), false);
  t.equal(match('/{a}-{b}-{c}-{d}x', `/${'-'.repeat(16_000)}`), false);
  t.equal(match('/**/a/**/a/**/a/**/a/**/b', '/a'.repeat(8000)), false);
  t.ok(performance.now() - started < 5000);
});

function joined(segments, maxLength) {
  return fc
    .tuple(fc.array(fc.constantFrom(...segments), { maxLength }), fc.constantFrom('', '', '/'))
    .map(([chosen, ending]) => `/${chosen.join('/')}${chosen.length > 0 ? ending : ''}`);
}

const paths = joined(['a', 'a', 'b', 'A', 'ab', 'aba'], 4);
const patterns = joined(['a', 'a', 'b', 'A', '*', '*', '**', '**', '?', 'a*', '*b*', '*a?', '{v:[^b]+}'], 3).map(
  (pattern) => pattern.replace(/\{v/g, (open, offset) => open + offset),
);

/** The whole pattern as one regular expression: slow, but plainly right. */
function oracle(pattern, path) {
  if (!pattern.includes('**') && pattern.endsWith('/*') && oracle(pattern.slice(0, -1), path)) return true;
  if (!/\*\*\/?$/.test(pattern) && pattern.endsWith('/') !== path.endsWith('/')) return false;
  const translations = { '/**': '(/[^/]+)*', '*': '[^/]*', '?': '[^/]' };
  const regex = pattern.replace(/\/$/, '').replace(/\/\*\*|[*?]|\{.*?\}/g, (piece) => translations[piece] ?? '[^/b]+');
  return new RegExp(`^${regex}$`).test(path.replace(/\/$/, ''));
}

t.test('patterns agree with the oracle', async () => {
  const property = fc.property(
    patterns,
    paths,
    (pattern, path) => Boolean(match(pattern, path)) === oracle(pattern, path),
  );
  fc.assert(property, RUNS);
});

t.test('variables within a segment are cut as greedy groups cut them', async () => {
  const parts = fc.array(fc.constantFrom('a', 'b', 'ab', '?', '{}'), { minLength: 1, maxLength: 5 });
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', '😀'), minLength: 1, maxLength: 6 });
  const property = fc.property(parts, texts, (chosen, text) => {
    const pattern = chosen.map((part, index) => (part === '{}' ? `{v${index}}` : part)).join('');
    const found = new RegExp(`^${pattern.replaceAll('?', '.').replace(/\{(\w+)\}/g, '(?<$1>.*)')}$`, 'u').exec(text);
    return JSON.stringify(match(`/${pattern}`, `/${text}`)) === JSON.stringify(found !== null && { ...found.groups });
  });
  fc.assert(property, RUNS);
});

t.test('the first rule that matches decides, wherever the index files it', async () => {
  const property = fc.property(fc.array(patterns, { maxLength: 8 }), paths, (chosen, path) => {
    const rules = chosen.map((pattern) => ({ path: pattern, access: 'denyAll' }));
    const { rule } = explain(rules, 'denyAll', path);
    const expected = rules.find((candidate) => oracle(candidate.path, path));
    return expected === undefined ? rule.origin === 'otherwise' : rule === expected;
  });
  fc.assert(property, RUNS);
});

for (const [title, earlier, later, shadowed] of [
  ['** shadows what is below it', ['/a/**'], ['/a/{id}/b/**', 'POST'], true],
  ['variable names do not matter', ['/a/{x:\\d+}'], ['/a/{y:\\d+}'], true],
  ['a glob shadows a name that it matches', ['/**/*.js'], ['/app/main.js'], true],
  ['GET shadows HEAD', ['/a', 'GET'], ['/a', 'HEAD'], true],
  ['HEAD does not shadow GET', ['/a', 'HEAD'], ['/a', 'GET'], false],
  ['one method does not shadow all', ['/a/**', 'GET'], ['/a/**'], false],
  ['* does not shadow **', ['/a/*'], ['/a/**'], false],
  ['a variable does not shadow *, which also takes the directory', ['/a/{x}'], ['/a/*'], false],
  ['another letter case does not shadow', ['/A'], ['/a'], false],
]) {
  const [by, rule] = [earlier, later].map(([path, ...methods]) => ({ path, methods, access: 'permitAll' }));
  t.strictSame(findShadowed([by, rule]), shadowed ? [{ rule, by }] : [], title);
}

t.test('a rule that is reported as shadowed never decides', async () => {
  const methods = fc.subarray(['GET', 'HEAD', 'POST']);
  const rules = fc.array(fc.record({ path: patterns, methods }), { minLength: 2, maxLength: 8 });
  const requests = fc.array(fc.tuple(paths, fc.constantFrom('GET', 'HEAD', 'POST')), { minLength: 10 });
  const property = fc.property(rules, requests, (chosen, sample) => {
    const shadowed = findShadowed(chosen).map(({ rule }) => rule);
    const trapped = chosen.map((rule) => ({ ...rule, access: shadowed.includes(rule) ? 'denyAll' : 'permitAll' }));
    const policy = compilePolicy(trapped, 'permitAll');
    return sample.every(([path, method]) => policy.decide({ method, path }).allowed);
  });
  fc.assert(property, { ...RUNS, numRuns: 1000 });
});
