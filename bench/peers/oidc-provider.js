// oidc-provider at its fastest: the client is in its configuration, and it stores nothing of a JWT access token.
import Provider from 'oidc-provider';
import { newKeyPair } from '../rig/tokens.js';

const { port, issuer, audience, client } = JSON.parse(process.argv[2]);
const resourceServer = { scope: 'read write', audience, accessTokenFormat: 'jwt', jwt: { sign: { alg: 'RS256' } } };

const provider = new Provider(issuer, {
  clients: [
    {
      client_id: client[0],
      client_secret: client[1],
      grant_types: ['client_credentials'],
      redirect_uris: [],
      response_types: [],
    },
  ],
  jwks: { keys: [newKeyPair().privateKey.export({ format: 'jwk' })] },
  // It has no health check, so its key set stands in for one.
  routes: { token: '/oauth/token', jwks: '/readyz' },
  ttl: { ClientCredentials: 900 },
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    resourceIndicators: { enabled: true, defaultResource: () => audience, getResourceServerInfo: () => resourceServer },
  },
});
provider.listen(port, '127.0.0.1');
