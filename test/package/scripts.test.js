import { join } from 'node:path';
import t from 'tap';
import { registryDependencies } from '../../scripts/package/dependencies.js';
import { relinked } from '../../scripts/package/relink.js';
import { ROOT, readManifest } from '../../scripts/package/workspace.js';

await t.test("the package's dependencies", async (t) => {
  t.strictSame(readManifest('.').dependencies, registryDependencies(), 'are as `npm run reference` writes them');
  const asking = (name, range) => ({ name, dependencies: { zod: range } });
  t.throws(() => registryDependencies([asking('one', '^3'), asking('two', '^4')]), /two asks for zod \^4.*\^3/);
});

await t.test('imports in the package', async (t) => {
  const relink = (text) => relinked(join(ROOT, 'apps/cli/dist/main.js'), text, { '@prisma/client': '7' });
  const importing = (from) => `import a from '${from}'; export * from "${from}"; f(() => import('${from}'));`;
  t.equal(relink(importing('@gatehouse/config')), importing('../../../packages/config/dist/index.js'));

  const untouched = [
    ...['./program.js', 'node:fs', '@prisma/client/runtime/client'].map(importing),
    `log("import a from '@gatehouse/config'");`,
  ];
  for (const text of untouched) t.equal(relink(text), text);
  t.throws(() => relink(importing('tap')), /main\.js imports tap\./, 'a development dependency is refused');
});
