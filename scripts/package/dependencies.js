// The package's dependencies are those of the projects inside it. They are committed in the root package.json, because
// npm reads that file from a git URL before it runs any script. A test fails when they drift.
import { execSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ROOT, readManifest, runtimeProjects } from './workspace.js';

/**
 * @param {Array<{ name: string, dependencies?: Record<string, string> }>} manifests
 * @returns {Record<string, string>} what they need from the registry
 */
export function registryDependencies(manifests = runtimeProjects().map(readManifest)) {
  const ranges = new Map();
  for (const { name: project, dependencies = {} } of manifests) {
    for (const [name, range] of Object.entries(dependencies)) {
      if (range.startsWith('workspace:')) continue;
      if (ranges.has(name) && ranges.get(name) !== range) {
        throw new Error(`${project} asks for ${name} ${range}, and another project for ${ranges.get(name)}. Use one.`);
      }
      ranges.set(name, range);
    }
  }
  return Object.fromEntries([...ranges].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function updateRootManifest() {
  const manifest = readManifest('.');
  const dependencies = registryDependencies();
  const forDevelopment = Object.entries(manifest.devDependencies).filter(([name]) => !(name in dependencies));
  const updated = { ...manifest, dependencies, devDependencies: Object.fromEntries(forDevelopment) };
  if (isDeepStrictEqual(updated, manifest)) return;
  writeFileSync(join(ROOT, 'package.json'), `${JSON.stringify(updated, null, 2)}\n`);
  // The build installs from a frozen lockfile.
  const flags = '--lockfile-only --no-frozen-lockfile --ignore-scripts';
  execSync(`npx --yes ${manifest.packageManager} install ${flags}`, { cwd: ROOT, stdio: 'inherit' });
}

if (process.argv[1] === import.meta.filename) updateRootManifest();
