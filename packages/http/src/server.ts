import { createServer as createPlainServer, type RequestListener, type Server, type ServerOptions } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { TlsConfig } from '@gatehouse/config';
import { readPem } from './pem.js';
import { StartupError } from './startup-error.js';

/** Room for a token with several hundred authorities, beside cookies. */
export const MAX_HEADER_BYTES = 64 * 1024;

const DEFAULTS: ServerOptions = {
  maxHeaderSize: MAX_HEADER_BYTES,
  // A balancer must be the one to close an idle connection, or it sends requests into closed ones. Most wait 60 s.
  keepAliveTimeout: 75_000,
  headersTimeout: 10_000,
  requestTimeout: 30_000,
  connectionsCheckingInterval: 500,
};

/** An HTTP or HTTPS server with the limits that all listeners share. `setting` names the `tls` key, for errors. */
export function createServer(
  tls: TlsConfig | undefined,
  setting: string,
  listener: RequestListener,
  overrides: ServerOptions = {},
): Server {
  const options = { ...DEFAULTS, ...overrides };
  if (!tls) return createPlainServer(options, listener);
  const [cert, key] = [readPem(tls.certFile, `${setting}.certFile`), readPem(tls.keyFile, `${setting}.keyFile`)];
  try {
    return createSecureServer({ ...options, cert, key, handshakeTimeout: options.headersTimeout }, listener);
  } catch (error) {
    throw new StartupError(`The certificate and key of ${setting} cannot be used: ${(error as Error).message}.`);
  }
}
