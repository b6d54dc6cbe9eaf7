import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { freePort } from '../../test/support/ports.js';
import { tempDir } from '../../test/support/processes.js';
import { startHaproxy } from '../peers/start.js';
import { h2load } from '../rig/h2load.js';
import { CORES, locate } from '../rig/machine.js';
import { startServer } from '../rig/servers.js';
import { nginxOf, pathOf, usualSite } from '../rig/site.js';
import { takeTurn } from '../rig/turn.js';
import { ratio } from './checks.js';

const METHOD = pathOf(0, 'get.grpc');
/** gRPC's frame around a message with one text field. */
const MESSAGE = Buffer.concat([Buffer.from([0, 0, 0, 0, 42, 10, 40]), Buffer.alloc(40, 'x')]);

/** h2load sends the same headers in every request, so these rows have one token. */
function besideHaproxy(rig, site, upstream, { paths, protocol, headers, ...traffic }) {
  const all = { authorization: `Bearer ${site.sign()}`, ...headers };
  const load = (url, seconds) =>
    h2load(
      paths.map((path) => url + path),
      seconds,
      { headers: all, ...traffic },
    );
  const options = { profile: rig.options.profile, route: { protocol } };
  return {
    gatehouse: () => takeTurn(rig.options, site.startGateway(upstream, options), { check: site.checkRefusals, load }),
    haproxy: () =>
      takeTurn(rig.options, startHaproxy(site, upstream, protocol === 'http2' ? 'h2' : 'h1'), {
        check: (url) => site.checkRefusals(url, { blacklist: false }),
        load,
      }),
  };
}

export const http2 = {
  name: 'http2',
  title: 'The small GET over HTTP/2, to an HTTP/1.1 service',
  tools: ['h2load', 'nginx', 'haproxy'],
  baseline: 'haproxy',
  async prepare(rig) {
    const site = await usualSite(rig);
    const paths = Array.from({ length: site.rules }, (_, rule) => pathOf(rule));
    return besideHaproxy(rig, site, await nginxOf(rig), { paths, leastBytes: 40 });
  },
  checks: [ratio('gatehouse', 'haproxy')],
};

export const grpc = {
  name: 'grpc',
  title: 'Unary gRPC calls',
  tools: ['h2load', 'nghttpd', 'haproxy'],
  baseline: 'haproxy',
  async prepare(rig) {
    const { url, bodyFile } = await startService(rig.row);
    const headers = { 'content-type': 'application/grpc', te: 'trailers' };
    const traffic = { paths: [METHOD], protocol: 'http2', headers, bodyFile, leastBytes: MESSAGE.length };
    return besideHaproxy(rig, await usualSite(rig), url, traffic);
  },
  checks: [ratio('gatehouse', 'haproxy')],
};

/** nghttpd reads each call whole, and answers with a message and gRPC's trailer. */
async function startService(scope) {
  const [dir, port] = [tempDir(), await freePort()];
  const [bodyFile, types] = [join(dir, METHOD), join(dir, 'mime.types')];
  mkdirSync(dirname(bodyFile), { recursive: true });
  writeFileSync(bodyFile, MESSAGE);
  writeFileSync(types, 'application/grpc grpc\n');
  const flags = ['--no-tls', '--address=127.0.0.1', `--htdocs=${dir}`, `--mime-types-file=${types}`];
  async function answers() {
    const socket = connect(port, '127.0.0.1');
    return once(socket, 'connect').finally(() => socket.destroy());
  }
  const command = [locate('nghttpd'), ...flags, '--trailer=grpc-status: 0', String(port)];
  const { url, stop } = await startServer(command, `127.0.0.1:${port}`, { core: CORES.load, answers });
  scope.teardown(stop);
  return { url, bodyFile };
}
