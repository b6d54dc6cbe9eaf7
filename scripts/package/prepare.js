// The `prepare` script, which is the only one that npm runs before it packs a git URL. npm and pnpm also run it on an
// install in the checkout, and so does `npx gatehouse`; those need no release/.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { ROOT } from './workspace.js';

const { npm_command: command, npm_package_resolved: packed = '' } = process.env;
// With a git URL the command is the user's own, and npm names the clone that it is packing.
const packing = ['pack', 'publish'].includes(command) || (existsSync(packed) && realpathSync(packed) === ROOT);

if (packing) {
  // npm hands its flags down, and these would keep the build from installing into this folder.
  const inherited = /^npm_config_(global|location|prefix|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const { status } = spawnSync(process.execPath, ['scripts/build.js'], { cwd: ROOT, env, stdio: 'inherit' });
  if (status !== 0) process.exit(1);
  // It needs what the build has just installed.
  (await import('./release.js')).writeRelease();
}
