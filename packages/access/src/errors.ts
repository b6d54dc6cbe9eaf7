/** A pattern, an expression or an address range that cannot be compiled. */
export class AccessSyntaxError extends Error {
  override readonly name = 'AccessSyntaxError';
  /** Where in the source text the mistake is, counted from 1. */
  readonly column: number | undefined;

  constructor(message: string, column?: number) {
    super(message);
    this.column = column;
  }
}
