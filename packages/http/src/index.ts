export { type Authorities, checkAuthorities, followAuthorities } from './authorities.js';
export { certificatesOf, lapseOf, readCertificate } from './certificate.js';
export { drain } from './drain.js';
export { createGathering } from './gathering.js';
export { healthAnswer, type Problems, readyAnswer } from './health.js';
export { isLeaving, startLeaving } from './leaving.js';
export { listen, localUrl } from './listen.js';
export { type AccessLog, accessLogOf, createLogger, type Logger, logWritten, relayLog } from './log.js';
export { createMetrics, type RequestMetrics } from './metrics.js';
export {
  createOriginReader,
  createOriginResolver,
  networkOf,
  type Origin,
  type ReadOrigin,
  type ResolveOrigin,
} from './origin.js';
export { isFromTrustedPage, originMatcher } from './pages.js';
export { readPem } from './pem.js';
export { escapeInJson, printable } from './printable.js';
export { requestIdOf } from './request-id.js';
export { createServer, MAX_HEADER_BYTES, replaceCertificates } from './server.js';
export { StartupError } from './startup-error.js';
export { type OnClose, startInSteps } from './steps.js';
export type { RequestSpan, Tracing } from './tracing/spans.js';
export { startTracing } from './tracing/start.js';
export { readTracingWish } from './tracing/variables.js';
export { warnOfUntrustedProxy } from './untrusted-proxy.js';
export { watchFiles } from './watch-files.js';
