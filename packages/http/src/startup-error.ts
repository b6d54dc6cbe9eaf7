/** A reason not to start that the operator can mend. Its message is one sentence, shown without a stack trace. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}
