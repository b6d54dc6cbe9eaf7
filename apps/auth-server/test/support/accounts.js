import bcrypt from 'bcryptjs';
import { ALICE, SERVICE, WEB } from '../../../../test/support/gatehouse.js';

export { ALICE, SERVICE, WEB };

export const BOB = { username: 'Bob', password: 'bob-password' };
export const CAROL = { username: 'carol', password: 'carol-password' };
export const RENEE = { username: 'Renée', password: 'pâté & crème+50%' };
/** Exactly bcrypt's 72 bytes, in 36 characters. */
export const LONGEST = { username: 'longest', password: 'é'.repeat(36) };
/** From a system that cut passwords silently. */
export const CUT = { username: 'cut', password: 'long-password-'.repeat(7) };
export const IMPORTED_PASSWORD = 'imported-password';
export const IMPORTED_PREFIXES = ['$2a$', '$2b$', '$2y$', '{bcrypt}$2a$'];
export const PASSWORDS = [
  IMPORTED_PASSWORD,
  ...[ALICE, BOB, CAROL, CUT, RENEE, LONGEST].map(({ password }) => password),
];

export const MOBILE = ['mobile', 'mobile-secret'];
export const NO_REFRESH = ['no-refresh', 'no-refresh-secret'];
export const BRIEF = ['brief', 'brief-secret'];
export const BRIEF_REFRESH = ['brief-refresh', 'brief-refresh-secret'];
export const STRICT = ['strict', 'strict-secret'];
export const INSPECTOR = ['inspector', 'inspector-secret'];
export const AWKWARD = ['a+b c', 'p+q %41:é&='];
export const SPA = 'spa';

/** The lowest cost keeps hundreds of logins cheap. */
export const cheapHash = (password) => bcrypt.hashSync(password, 4);

const user = ({ username, password }, rest) => ({ username, passwordHash: cheapHash(password), ...rest });
const client = ([id, secret], grants, rest) => ({ id, secretHash: cheapHash(secret), grants, ...rest });
const LOGIN = ['password', 'refresh_token'];
const ALL = [...LOGIN, 'client_credentials'];

export const BOOTSTRAP = {
  roles: [
    { name: 'USER', authorities: ['orders:read'] },
    { name: 'ADMIN', authorities: ['orders:read', 'orders:write'] },
  ],
  users: [
    user(ALICE, { roles: ['USER'], claims: { tenant: 'acme' } }),
    user(BOB, { roles: ['USER', 'ADMIN'], authorities: ['/reports/**', 'orders:write'] }),
    user(CAROL, { roles: ['USER'] }),
    user(CUT),
    RENEE,
    LONGEST,
    ...IMPORTED_PREFIXES.map((prefix) => ({
      username: `imported ${prefix}`,
      passwordHash: prefix + cheapHash(IMPORTED_PASSWORD).slice(4),
    })),
  ],
  clients: [
    { id: WEB[0], secret: WEB[1], grants: LOGIN, scopes: ['read', 'write'] },
    client(SERVICE, ['client_credentials'], { authorities: ['orders:read'], scopes: ['read', 'sync'] }),
    client(MOBILE, ALL, {
      scopes: ['read'],
      audiences: ['orders', 'billing'],
      authorities: ['mobile:own'],
      claims: { tenant: 'none', app: { name: 'mobile', builds: [1, 2], beta: true } },
      accessTokenTtl: '5m',
      refreshTokenTtl: '2h',
    }),
    client(NO_REFRESH, ['password']),
    client(BRIEF, ALL, { accessTokenTtl: '1s' }),
    client(BRIEF_REFRESH, LOGIN, { refreshTokenTtl: '1s' }),
    client(STRICT, ALL, {
      scopes: ['read', 'write'],
      audiences: ['orders'],
      tokenType: 'at+jwt',
      scopeFormat: 'array',
    }),
    client(INSPECTOR, [], { introspect: true }),
    client(AWKWARD, ['client_credentials']),
    { id: SPA, grants: LOGIN, scopes: ['read'] },
  ],
};
