import { setFlagsFromString } from 'node:v8';

/** For a process that runs only a gateway. V8 reads these flags as it goes, so they can be set while it runs. */
export function limitMemory(): void {
  // On a machine with much memory, V8 lets the heap grow to four times what is live before it collects all of it.
  setFlagsFromString('--heap-growing-percent=50');
  // Optimising undici's parser takes 25 MB for a moment, which would be the gateway's peak.
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
}
