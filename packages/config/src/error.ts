export interface Problem {
  file: string;
  line: number | undefined;
  /** As in `gateway.routes[0].upstream`; empty when the problem is with the file as a whole. */
  key: string;
  message: string;
}

export type KeyPath = readonly PropertyKey[];

export function formatKey(path: KeyPath): string {
  return path
    .map((step, index) => (typeof step === 'number' ? `[${step}]` : `${index === 0 ? '' : '.'}${String(step)}`))
    .join('');
}

export function formatPlace(file: string, line: number | undefined): string {
  return line === undefined ? file : `${file}:${line}`;
}

function formatProblem({ file, line, key, message }: Problem): string {
  return [formatPlace(file, line), key, message].filter((part) => part !== '').join(': ');
}

export class ConfigError extends Error {
  override readonly name = 'ConfigError';
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    const ordered = problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
    super(ordered.map(formatProblem).join('\n'));
    this.problems = ordered;
  }
}

export function fileError(file: string, message: string, line?: number): ConfigError {
  return new ConfigError([{ file, line, key: '', message }]);
}
