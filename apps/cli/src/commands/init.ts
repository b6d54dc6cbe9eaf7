import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { CommandError } from '../command-error.js';
import { type GlobalOptions, report } from '../options.js';
import { freshSecrets, starterFile } from '../starter-file.js';

export function init(options: GlobalOptions): void {
  const file = options.config;
  const addresses = { gatewayPort: '8080', authPort: '9000', adminPort: '9001', upstream: 'http://127.0.0.1:7001' };
  const text = starterFile({ ...addresses, ...freshSecrets() });
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx', mode: 0o600 });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new CommandError(
      code === 'EEXIST' ? `${file} already exists, and was left as it is.` : `Cannot write ${file}: ${message}.`,
    );
  }
  report(
    options,
    { file },
    () => `Wrote ${file}, with fresh secrets. Point its routes at your services, then run \`gatehouse serve\`.`,
  );
}
