import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

/**
 * @param {string} folder from the root
 * @returns {Record<string, any>}
 */
export function readManifest(folder) {
  return JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));
}

/** @returns {string[]} the folders of the apps and packages */
export function projects() {
  return ['apps', 'packages'].flatMap((group) => readdirSync(join(ROOT, group)).map((name) => `${group}/${name}`));
}

/** @returns {string[]} the projects that the command loads, which leaves out those bundled for a browser */
export function runtimeProjects() {
  const named = projects().filter((folder) => existsSync(join(ROOT, folder, 'package.json')));
  const folders = new Map(named.map((folder) => [readManifest(folder).name, folder]));
  const found = new Set(['apps/cli']);
  for (const folder of found) {
    for (const name of Object.keys(readManifest(folder).dependencies ?? {})) {
      if (folders.has(name)) found.add(folders.get(name));
    }
  }
  return [...found];
}
