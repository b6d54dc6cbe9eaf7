import { until } from '../support/wait.js';

/** Nothing here asserts speed. A Sentinel that was starved of CPU does nothing for 30 seconds. */
export const PATIENCE_MS = 90_000;

export const patiently = (condition, what) => until(condition, what, PATIENCE_MS);
