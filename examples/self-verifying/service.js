// A service that verifies tokens by itself, from the issuer's JWK set. It needs no gateway, but without one it does not
// hear of logouts: a token works here until it expires. Run it with `node service.js ISSUER_URL [port]`.
import { createServer } from 'node:http';
import { argv } from 'node:process';
import { createRemoteJWKSet, errors, jwtVerify } from 'jose';

export function createVerifyingService(issuer, audience) {
  // Keys are published an hour before they sign. The short cooldown is for a rotation by hand, which does not wait.
  const keys = createRemoteJWKSet(new URL(`${issuer}/getPublicKey`), { cooldownDuration: 1000 });
  // An ID token is signed by the same key, but has no client_id.
  const checks = { issuer, audience, algorithms: ['RS256'], requiredClaims: ['exp', 'client_id'], clockTolerance: 30 };

  return createServer(async (request, response) => {
    const answer = (status, body, headers) =>
      response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
    const [, token] = /^bearer (.+)$/i.exec(request.headers.authorization ?? '') ?? [];
    if (!token) return answer(401, { error: 'unauthorized' }, { 'www-authenticate': 'Bearer' });
    try {
      const { payload } = await jwtVerify(token, keys, checks);
      answer(200, { user: payload.user_name, authorities: payload.authorities });
    } catch (error) {
      const keysAway =
        !(error instanceof errors.JOSEError) || ['ERR_JOSE_GENERIC', 'ERR_JWKS_TIMEOUT'].includes(error.code);
      if (keysAway) answer(503, { error: 'temporarily_unavailable' });
      else answer(401, { error: 'invalid_token' }, { 'www-authenticate': 'Bearer error="invalid_token"' });
    }
  });
}

if (argv[1] === import.meta.filename) {
  const [issuer = 'http://127.0.0.1:8080/auth', port = 7002] = argv.slice(2);
  createVerifyingService(issuer, 'orders').listen(Number(port), '127.0.0.1', () => console.log(`Listening on ${port}`));
}
