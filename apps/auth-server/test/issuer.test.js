import t from 'tap';
import { MODES } from '../../../test/support/gatehouse.js';
import { bcryptWork } from './suites/bcrypt-work.js';
import { bootstrap } from './suites/bootstrap.js';
import { claims } from './suites/claims.js';
import { clients } from './suites/clients.js';
import { errors } from './suites/errors.js';
import { fuzz } from './suites/fuzz.js';
import { grants } from './suites/grants.js';
import { introspection } from './suites/introspection.js';
import { keySet, masterKey } from './suites/keys.js';
import { logout } from './suites/logout.js';
import { passwords } from './suites/passwords.js';
import { refresh } from './suites/refresh.js';
import { refreshLimits } from './suites/refresh-limits.js';
import { revocation } from './suites/revocation.js';
import { secrets } from './suites/secrets.js';
import { startIssuerSystem } from './support/system.js';

const REQUESTS = {
  grants,
  errors,
  clients,
  claims,
  keySet,
  passwords,
  refresh,
  logout,
  revocation,
  introspection,
  fuzz,
};
// `secrets` reads the log of all that came before it, so it is the first to restart the issuer.
const RESTARTS = { secrets, bcryptWork, refreshLimits, masterKey, bootstrap };

for (const { name, production, skip } of MODES) {
  await t.test(name, { skip }, async (t) => {
    const system = await startIssuerSystem(t, production);
    for (const [subject, suite] of Object.entries({ ...REQUESTS, ...RESTARTS })) {
      await t.test(subject, (t) => suite(t, system));
    }
  });
}
