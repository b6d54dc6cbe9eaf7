import type { FastifyInstance } from 'fastify';
import { createBaseApp } from './base-app.js';
import { accountRoutes } from './front-end/account-routes.js';
import { loginRoutes } from './front-end/login-routes.js';
import { signupRoute } from './front-end/signup-route.js';
import { tokenRoute } from './grants/token-route.js';
import type { Issuer } from './issuer.js';
import { publicKeyRoutes } from './keys/public-routes.js';
import { logoutRoute } from './logins/logout-route.js';
import { revokeRoute } from './logins/revoke-route.js';
import { introspectRoute } from './tokens/introspect-route.js';

/** What `auth.listen` serves. */
export function createApp(issuer: Issuer): FastifyInstance {
  const app = createBaseApp(issuer);
  publicKeyRoutes(app, issuer);

  void app.register(async (oauth) => {
    oauth.addHook('onRequest', (_request, reply, done) => {
      void reply.header('cache-control', 'no-store').header('pragma', 'no-cache');
      done();
    });
    for (const route of [
      tokenRoute,
      logoutRoute,
      revokeRoute,
      introspectRoute,
      loginRoutes,
      signupRoute,
      accountRoutes,
    ])
      route(oauth, issuer);
  });
  return app;
}
