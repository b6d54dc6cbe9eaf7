const PLACES = 2 ** 19;
/** A tenth full, so that few tokens are taken for repeats by chance. */
const FORGET_AFTER = 50_000;

/**
 * Tells whether a verified token has been seen lately. A token that comes once is not worth caching: it would only
 * push out one that is in use, and give the garbage collector long work. A wrong answer costs nothing but time.
 */
export function watchForRepeats(): (text: string) => boolean {
  const seen = new Uint8Array(PLACES);
  let count = 0;
  return (text) => {
    // The end of a signature is as good as random.
    let place = 0;
    for (let at = text.length - 8; at < text.length; at++) place = (place * 67 + text.charCodeAt(at)) % PLACES;
    if (seen[place]) return true;
    if (++count % FORGET_AFTER === 0) seen.fill(0);
    seen[place] = 1;
    return false;
  };
}
