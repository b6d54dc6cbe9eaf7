// Serves the two files of the sample app. `gatehouse demo` puts it behind the gateway at /app/.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';

const FILES = new Map([
  ['/app/', { name: 'index.html', type: 'text/html' }],
  ['/app/app.js', { name: 'app.js', type: 'text/javascript' }],
]);

export function createAppService() {
  return createServer((request, response) => {
    const file = FILES.get(request.url.split('?')[0]);
    if (!file) return response.writeHead(302, { location: '/app/' }).end();
    response.writeHead(200, { 'content-type': `${file.type}; charset=utf-8`, 'referrer-policy': 'strict-origin' });
    response.end(readFileSync(new URL(file.name, import.meta.url)));
  });
}
