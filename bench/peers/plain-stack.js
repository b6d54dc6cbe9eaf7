// The gateway that one would write in an afternoon from the same libraries, with their defaults.
import proxy from '@fastify/http-proxy';
import fastify from 'fastify';
import { Redis } from 'ioredis';
import { createRemoteJWKSet, jwtVerify } from 'jose';

const { port, upstream, jwksUri, redisUrl, issuer, audience } = JSON.parse(process.argv[2]);
const keys = createRemoteJWKSet(new URL(jwksUri));
const redis = new Redis(redisUrl);
const app = fastify();

async function authenticate(request, reply) {
  const token = request.headers.authorization?.replace(/^Bearer /, '') ?? '';
  try {
    request.claims = (await jwtVerify(token, keys, { algorithms: ['RS256'], issuer, audience })).payload;
  } catch {
    return reply.code(401).send({ error: 'token_invalid' });
  }
  const { jti, sid, authorities } = request.claims;
  if (await redis.exists(`gatehouse:blacklist:${jti}`, `gatehouse:blacklist:${sid}`)) {
    return reply.code(401).send({ error: 'token_revoked' });
  }
  if (!authorities.includes('orders:read')) return reply.code(403).send({ error: 'access_denied' });
}

app.decorateRequest('claims', null);
app.get('/readyz', async () => redis.ping());
await app.register(proxy, {
  upstream,
  prefix: '/api',
  rewritePrefix: '/api',
  preHandler: authenticate,
  replyOptions: { rewriteRequestHeaders: ({ claims }, headers) => ({ ...headers, 'x-auth-subject': claims.sub }) },
});
await app.listen({ host: '127.0.0.1', port });
