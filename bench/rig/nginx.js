import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freeAddress } from '../../test/support/gatehouse.js';
import { tempDir } from '../../test/support/processes.js';
import { CORES, locate } from './machine.js';
import { startServer } from './servers.js';

export const BLOB_BYTES = 2 ** 20;

/** The upstream: 1 MB for a path that ends in /blob, and a little JSON for any other. Resolves to its URL. */
export async function startNginx(scope) {
  const [dir, address] = [tempDir(), await freeAddress()];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path temp;`);
  writeFileSync(join(dir, 'blob'), randomBytes(BLOB_BYTES));
  writeFileSync(
    join(dir, 'nginx.conf'),
    `daemon off;
    master_process off;
    pid nginx.pid;
    events { worker_connections 4096; }
    http {
      access_log off;
      sendfile on;
      keepalive_requests 1000000000;
      ${temporary.join(' ')}
      server {
        listen ${address};
        root ${dir};
        location ~ /blob$ { default_type application/octet-stream; try_files /blob =404; }
        location / { default_type application/json; return 200 '{"id":42,"status":"shipped","total":"19.90"}'; }
      }
    }`,
  );
  const command = [locate('nginx'), '-p', dir, '-c', 'nginx.conf', '-e', 'stderr'];
  const nginx = await startServer(command, address, { core: CORES.load });
  scope.teardown(nginx.stop);
  return nginx.url;
}
