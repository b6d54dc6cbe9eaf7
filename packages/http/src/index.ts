export { drain } from './drain.js';
export { healthAnswer, type Problems } from './health.js';
export { MAX_HEADER_BYTES } from './limits.js';
export { listen, localUrl } from './listen.js';
export { createLogger, type Logger } from './log.js';
export { readPem } from './pem.js';
export { StartupError } from './startup-error.js';
export { type OnClose, startInSteps } from './steps.js';
