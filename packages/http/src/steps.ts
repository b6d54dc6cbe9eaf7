export type OnClose = (undo: () => unknown) => void;

/** Starts something whose steps each say how to undo them. Closing, or a failed step, undoes them in reverse order. */
export async function startInSteps<T extends object>(
  start: (onClose: OnClose) => Promise<T>,
): Promise<T & { close(): Promise<void> }> {
  const undos: Array<() => unknown> = [];
  async function close(): Promise<void> {
    for (const undo of undos.splice(0).reverse()) await undo();
  }
  try {
    return { ...(await start((undo) => undos.push(undo))), close };
  } catch (error) {
    await close();
    throw error;
  }
}
