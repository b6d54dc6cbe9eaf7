// A service behind the gateway. It checks no token: it reads who is calling from the identity headers, so it must be
// reachable only through the gateway. Run it with `node service.js [port]`.
import { createServer } from 'node:http';
import { argv } from 'node:process';

const ORDERS = [
  { id: 1, item: 'Portcullis', status: 'shipped' },
  { id: 2, item: 'Drawbridge chain', status: 'packing' },
];

function callerOf(headers) {
  const text = (name) => headers[name] && decodeURIComponent(headers[name]);
  return {
    user: text('x-auth-user'),
    client: text('x-auth-client'),
    // Split before decoding: a comma inside a value arrives as %2C.
    authorities: (headers['x-auth-authorities'] ?? '').split(',').filter(Boolean).map(decodeURIComponent),
    tenant: text('x-tenant'),
  };
}

export function createOrdersService() {
  return createServer((request, response) => {
    const caller = callerOf(request.headers);
    const body = request.method === 'GET' ? { caller, orders: ORDERS } : { caller, accepted: request.method };
    response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
}

if (argv[1] === import.meta.filename) {
  const port = Number(argv[2] ?? 7001);
  createOrdersService().listen(port, '127.0.0.1', () => console.log(`Orders service on http://127.0.0.1:${port}`));
}
