/** A path that an upstream may take the request's path for. */
export interface Rewrite {
  path: string;
  /** What the upstream did to get there, in words. */
  steps: readonly string[];
}

export const ESCAPE = /%[0-9a-f]{2}/i;
const REWRITABLE = /[;%]|\/\//;

type Step = readonly [description: string, apply: (path: string) => string];

const DROP_PARAMETERS: Step = ['without ; parameters', (path: string): string => path.replace(/;[^/]*/g, '')];

// An upstream may take or skip each step, and may drop parameters on either side of its second decoding.
const STEPS: readonly Step[] = [
  DROP_PARAMETERS,
  ['decoded twice', decodeAgain],
  DROP_PARAMETERS,
  ['with repeated slashes merged', (path: string): string => path.replace(/\/{2,}/g, '/')],
];

/** The decoded path itself, followed by every other path that it may be read as. */
export function rewritesOf(path: string): Rewrite[] {
  const rewrites: Rewrite[] = [{ path, steps: [] }];
  if (!REWRITABLE.test(path)) return rewrites;

  for (const [description, apply] of STEPS) {
    for (const earlier of [...rewrites]) {
      const next = apply(earlier.path);
      if (rewrites.every((known) => known.path !== next)) {
        rewrites.push({ path: next, steps: [...earlier.steps, description] });
      }
    }
  }
  return rewrites;
}

/** Decodes as a lenient upstream would: a lone `%` stays, and so do escapes that are not UTF-8. */
export function decodeAgain(path: string): string {
  return path.replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => decode(escapes) ?? escapes);
}

export function decode(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
