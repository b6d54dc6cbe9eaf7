// Preloaded into an issuer, it breaks the protocol: a logout is answered without waiting one window.
import { register } from 'node:module';
import { isMainThread } from 'node:worker_threads';

const WAIT = 'await waitUntil(performance.now() + window * DRIFT);';

// Node loads this file again in the thread that runs module hooks.
if (isMainThread) register(import.meta.url);

export async function load(url, context, nextLoad) {
  const loaded = await nextLoad(url, context);
  if (!url.endsWith('/feed/dist/writer.js')) return loaded;
  const parts = String(loaded.source).split(WAIT);
  if (parts.length !== 2) throw new Error(`The patch no longer applies: ${url} must hold "${WAIT}" once.`);
  return { ...loaded, source: `${parts.join('')}\nconsole.log('The wait is taken out.');` };
}
