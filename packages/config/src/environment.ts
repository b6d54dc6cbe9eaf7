export type Environment = Readonly<Record<string, string | undefined>>;

// An escaped opening, a whole reference, or an opening that starts no valid reference.
const REFERENCE = /\$\$\{|\$\{([A-Za-z_]\w*)(?::-((?:(?!\$\{)[^}])*))?\}|\$\{/g;

/** Fills in `${NAME}` and `${NAME:-default}` in one pass, so what a variable holds is never expanded again. */
export function substitute(template: string, env: Environment): { text: string; problems: string[] } {
  const problems: string[] = [];
  const text = template.replace(REFERENCE, (match: string, name?: string, fallback?: string): string => {
    if (match === '$${') return '${';
    if (name === undefined) {
      problems.push('"${" must start ${NAME} or ${NAME:-default}. Write "$${" for the characters themselves.');
      return '';
    }
    const found = Object.hasOwn(env, name) ? env[name] : undefined;
    // As in a shell, the default also replaces an empty value.
    const value = fallback === undefined ? found : found || fallback;
    if (value === undefined) problems.push(`the environment variable ${name} is not set.`);
    return value ?? '';
  });
  return { text, problems };
}
