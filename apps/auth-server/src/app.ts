import type { FastifyInstance } from 'fastify';
import { createBaseApp } from './base-app.js';
import { ownConsentRoutes } from './browser/consent-routes.js';
import { browserRoutes } from './browser/routes.js';
import { accountRoutes } from './front-end/account-routes.js';
import { loginRoutes } from './front-end/login-routes.js';
import { signupRoute } from './front-end/signup-route.js';
import type { Issuer } from './issuer.js';
import { publicKeyRoutes } from './keys/public-routes.js';
import { revokeRoute } from './logins/revoke-route.js';
import { allowRegisteredOrigins } from './oauth/cors.js';
import { discoveryRoutes } from './openid/discovery-routes.js';
import { userinfoRoute } from './openid/userinfo-route.js';
import { routesWithClientOptions } from './spring/routes/client-options.js';
import { frontEndRoutes } from './spring/routes/front-end.js';
import { validationRoutes } from './spring/routes/validation-routes.js';
import { introspectRoute } from './tokens/introspect-route.js';

const API_ROUTES = [routesWithClientOptions, revokeRoute, introspectRoute, userinfoRoute, validationRoutes];
const FRONT_END_ROUTES = [loginRoutes, signupRoute, accountRoutes, ownConsentRoutes];

/** What `auth.listen` serves. */
export function createApp(issuer: Issuer): FastifyInstance {
  const app = createBaseApp(issuer);
  publicKeyRoutes(app, issuer);
  discoveryRoutes(app, issuer);
  browserRoutes(app, issuer);

  void app.register(async (api) => {
    api.addHook('onRequest', (_request, reply, done) => {
      void reply.header('cache-control', 'no-store').header('pragma', 'no-cache');
      done();
    });
    allowRegisteredOrigins(api, issuer);
    for (const routes of API_ROUTES) routes(api, issuer);
    frontEndRoutes(api, issuer, FRONT_END_ROUTES);
  });
  return app;
}
