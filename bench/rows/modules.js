import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '../../test/support/processes.js';
import { using } from '../rig/servers.js';
import { nginxOf, usualSite } from '../rig/site.js';
import { liveRequests } from '../rig/traffic.js';
import { wrk } from '../rig/wrk.js';
import { figure } from './checks.js';

const PRISMA = /node_modules\/[@.]?prisma|auth-server\/dist\/generated/;

export const modules = {
  name: 'modules',
  title: 'What a gateway process loads',
  tools: ['wrk', 'nginx'],
  rounds: () => 1,
  async prepare(rig) {
    const [site, upstream] = [await usualSite(rig), await nginxOf(rig)];
    return {
      async gatehouse() {
        // V8's coverage names every script that ran. A loader hook would miss what is loaded by require().
        const dir = tempDir();
        await using(site.startGateway(upstream, { env: { NODE_V8_COVERAGE: dir } }), async ({ url }) => {
          await site.checkRefusals(url);
          await wrk(url, 1, { file: liveRequests(rig, site) });
        });
        const files = readdirSync(dir)
          .flatMap((name) => JSON.parse(readFileSync(join(dir, name), 'utf8')).result)
          .map(({ url }) => url)
          .filter((url) => url.startsWith('file:'));
        if (!files.some((url) => url.includes('/fastify/'))) throw new Error('The list of modules is incomplete.');
        return { modules: files.length, prisma: files.filter((url) => PRISMA.test(url)).length };
      },
    };
  },
  checks: [
    figure('modules loaded', '', 'gatehouse', 'modules'),
    figure("Prisma's among them", '', 'gatehouse', 'prisma', { atMost: 0 }),
  ],
};
