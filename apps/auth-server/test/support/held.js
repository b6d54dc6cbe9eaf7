import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '../../../../test/support/processes.js';
import { until } from './system.js';

/** `options` loads the probe into an issuer. `during` runs `work` while the password of `request` is being compared. */
export function createProbe() {
  const folder = tempDir();
  const [calls, hold] = [join(folder, 'calls'), join(folder, 'hold')];
  return {
    options: {
      nodeArgs: ['--import', new URL('./bcrypt-probe.js', import.meta.url).href],
      env: { BCRYPT_PROBE: folder },
    },
    async during(password, request, work) {
      rmSync(calls, { force: true });
      writeFileSync(hold, '');
      const answer = request();
      try {
        await until(() => existsSync(calls) && readFileSync(calls, 'utf8').includes(password), 'the comparison');
        await work();
      } finally {
        rmSync(hold);
      }
      return answer;
    },
  };
}
