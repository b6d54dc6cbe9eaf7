#!/usr/bin/env node
import { existsSync } from 'node:fs';

// A checkout has the first, and an installed package the second.
const main = ['../dist/main.js', '../../../release/apps/cli/dist/main.js']
  .map((path) => new URL(path, import.meta.url))
  .find((url) => existsSync(url));

if (main) {
  await import(main.href);
} else {
  console.error('Gatehouse is not built. In a checkout, run `npm run build`. From a git URL, install with scripts on.');
  process.exitCode = 1;
}
