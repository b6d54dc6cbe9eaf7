import t from 'tap';
import { send } from '../../../../test/support/http.js';
import { inBothLanes, startIssuer, startService } from './support.js';

const issuer = await startIssuer(t);
const { url, port } = await startService(t, (request, response) => {
  response.writeHead(302, { location: request.headers['x-go-to'], 'x-asked-for': request.url }).end();
});
const gateway = await issuer.gateway({
  routes: [
    { prefix: '/kept', upstream: url },
    { prefix: '/shop', upstream: url, stripPrefix: true },
    { prefix: '/based', upstream: `${url}/v1`, stripPrefix: true },
  ],
  otherwise: 'permitAll',
});

await inBothLanes(t, async (t, accept) => {
  const call = (path, location) => send(gateway.url + path, { headers: { accept, 'x-go-to': location } });

  for (const [path, asked] of [
    ['/kept/a?b', '/kept/a?b'],
    ['/shop/a%20b/?c', '/a%20b/?c'],
    ['/shop?c', '/?c'],
    ['/based/a', '/v1/a'],
    ['/based', '/v1'],
  ]) {
    t.equal((await call(path, '/')).headers['x-asked-for'], asked, `${path} asks for ${asked}`);
  }

  for (const [title, path, location, expected = location] of [
    ['a path gets the prefix back', '/shop/a', '/login?next=%2F#top', '/shop/login?next=%2F#top'],
    ["the upstream's address becomes a path", '/shop/a', `${url}/login`, '/shop/login'],
    ['also with no path', '/shop/a', `${url}?a`, '/shop/?a'],
    ['with no scheme', '/shop/a', `//127.0.0.1:${port}/login`, '/shop/login'],
    ["with the client's scheme", '/shop/a', `https://127.0.0.1:${port}/login`, '/shop/login'],
    ['and without stripPrefix', '/kept/a', `${url}/kept/b`, '/kept/b'],
    ['the base path is taken off', '/based/a', '/v1/login', '/based/login'],
    ['a prefix that the upstream added is not doubled', '/shop/a', '/shop/login'],
    ['unless it has such a path itself', '/shop/shop/a', '/shop/b', '/shop/shop/b'],
    ['a prefix is a whole segment', '/shop/a', '/shopping', '/shop/shopping'],
    ['a relative path is left alone', '/shop/a/b', '../c'],
    ['so is another site', '/shop/a', 'https://other.example/login'],
    ['another port', '/shop/a', 'http://127.0.0.1:1/login'],
    ["and an app's own scheme", '/shop/a', 'app://callback?code=1'],
    ['a path never turns into another host', '/kept/a', `${url}//other.example`, '/.//other.example'],
  ]) {
    t.has(await call(path, location), { status: 302, headers: { location: expected } }, title);
  }
});
