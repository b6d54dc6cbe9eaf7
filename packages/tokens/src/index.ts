export { bearerToken } from './bearer.js';
export { createTokenCache } from './cache.js';
export { type AccessClaims, readClaims, type VerifiedToken } from './claims.js';
export { TokenError } from './errors.js';
export { importKeySet, type KeySet } from './key-set.js';
export { lifetimeProblem } from './lifetime.js';
export { createRemoteKeySet, type FetchedKeySet, type RemoteKeySet } from './remote-key-set.js';
export { readUnverified } from './unverified.js';
export { verifyToken } from './verify.js';
