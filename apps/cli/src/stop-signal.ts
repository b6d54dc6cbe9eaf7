/** Resolves at the first SIGINT or SIGTERM. Repeats are ignored, because npm passes on a Ctrl-C that also came directly. */
export function stopSignal(...further: NodeJS.Signals[]): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', ...further]) process.on(signal, () => resolve());
  });
}
