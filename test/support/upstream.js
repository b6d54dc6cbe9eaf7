import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Answers with what it received. */
export async function echo(request, response) {
  const { method, url, headers, rawHeaders } = request;
  const body = (await buffer(request).catch(() => Buffer.alloc(0))).toString('base64');
  response.writeHead(200, { 'content-type': 'application/json' });
  response.end(JSON.stringify({ method, url, headers, rawHeaders, body }));
}

/** A service on a loopback port, stopped when the test `t` ends. */
export async function startUpstream(t, handler = echo, port = 0) {
  const server = createServer({ maxHeaderSize: 256 * 1024 }, handler).listen(port, '127.0.0.1');
  await once(server, 'listening');
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  t.teardown(stop);
  return { server, stop, port: server.address().port, url: `http://127.0.0.1:${server.address().port}` };
}
