import { hash, randomBytes } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import t from 'tap';
import { redisMissing } from '../../../../test/support/redis.js';
import { startStandInIssuer } from '../../../../test/support/stand-in-issuer.js';
import { startUpstream } from '../../../../test/support/upstream.js';
import { landing, recycling, takeLanded } from '../../dist/upstreams/buffers.js';

await t.test('memory is used again only after a whole read has been written', async (t) => {
  const first = takeLanded(landing.length);
  t.equal(recycling(first.subarray(1)), undefined, 'a part shares it');
  t.equal(recycling(Buffer.alloc(landing.length)), undefined, "another's is left alone");
  const written = recycling(first);
  t.equal(recycling(first), undefined, 'it is given back once');
  const second = takeLanded(landing.length);
  t.not(second.buffer, first.buffer);
  recycling(second)(new Error('the client has gone'));
  t.not(takeLanded(landing.length).buffer, second.buffer);
  written();
  t.equal(takeLanded(landing.length).buffer, first.buffer);
});

await t.test('downloads at the same time each get their own bytes', { skip: redisMissing }, async (t) => {
  const bodies = Array.from({ length: 8 }, () => randomBytes(12 * 1024 * 1024));
  const { url: upstream } = await startUpstream(t, ({ url }, response) => {
    const n = Number(url.slice(1));
    // Every other one is chunked.
    response.writeHead(200, n % 2 ? {} : { 'content-length': bodies[n].length }).end(bodies[n]);
  });
  const issuer = await startStandInIssuer(t);
  const gateway = await issuer.gateway({ routes: [{ prefix: '/', upstream }], otherwise: 'authenticated' });
  const headers = { authorization: `Bearer ${await issuer.sign({})}` };
  async function download(_, n) {
    const chunks = [];
    for await (const chunk of (await fetch(`${gateway.url}/${n}`, { headers })).body) {
      chunks.push(chunk);
      // Readers of different speeds, so that some writes wait while others complete.
      for (let turn = 0; turn < n * n; turn++) await setImmediate();
    }
    return hash('sha256', Buffer.concat(chunks));
  }
  t.strictSame(
    await Promise.all(bodies.map(download)),
    bodies.map((body) => hash('sha256', body)),
  );
});
