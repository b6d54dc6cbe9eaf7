/** Resolves when the event loop has read all that has arrived. */
export type Gathering = () => Promise<void>;

/**
 * Lets requests take one step in a row, instead of each going its whole way alone. The step's code then stays in the
 * processor's caches, which a system call in between would spoil. A lone request waits for nothing.
 */
export function createGathering(): Gathering {
  let gathered: Promise<void> | undefined;
  return () => {
    gathered ??= new Promise((resolve) => {
      setImmediate(() => {
        gathered = undefined;
        resolve();
      });
    });
    return gathered;
  };
}
