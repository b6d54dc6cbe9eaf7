import { spend } from '../budget.js';
import { AccessSyntaxError } from '../errors.js';
import { foldCase } from '../paths/fold.js';
import type { SplitPath } from '../paths/split.js';
import { type Part, parsePattern } from './parse.js';
import { compileSegment, type Segment, type Variables } from './segment.js';

export interface Pattern {
  segments: readonly Segment[];
  names: readonly string[];
  /** Whether a path must end in a slash. Undefined after a final `**`, which takes both. */
  trailingSlash: boolean | undefined;
  /** In Ant patterns `/orders/*` also matches `/orders/`. For such a pattern, the segments before the star. */
  directory: readonly Segment[] | undefined;
  /** Whether every leniency gives the same for a path in lower case that does not end in a slash. */
  plain: boolean;
}

export type Leniency = 'exact' | 'case' | 'caseAndSlash';

const isPlain = (part: Part): boolean =>
  part.kind !== 'regex' && (part.kind !== 'text' || foldCase(part.text) === part.text);

/** Patterns that are given one `known` map share their equal segments. */
export function compilePattern(source: string, known: Map<string, Segment> = new Map()): Pattern {
  const segments = parsePattern(source).map((parsed) => {
    const segment = known.get(parsed.source) ?? compileSegment(parsed);
    known.set(parsed.source, segment);
    return segment;
  });
  const names = segments.flatMap((segment) => segment.names);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) {
    throw new AccessSyntaxError(`the variable {${repeated}} appears twice`, source.lastIndexOf(`{${repeated}`) + 1);
  }
  const hasDirectory = source.endsWith('/*') && segments.every((segment) => segment.kind !== 'globstar');
  return {
    segments,
    names,
    trailingSlash: segments.at(-1)?.kind === 'globstar' ? undefined : source.endsWith('/'),
    directory: hasDirectory ? segments.slice(0, -1) : undefined,
    plain: !source.endsWith('/') && segments.every(({ parts }) => parts.every(isPlain)),
  };
}

/** Fills `variables`, whose content means something only after a match. */
export function matchPattern(pattern: Pattern, path: SplitPath, leniency: Leniency, variables?: Variables): boolean {
  const { segments, folded, trailingSlash } = path;
  const ignoresSlash = leniency === 'caseAndSlash' && segments.length > 0;
  const fits = (segment: Segment, at: number): boolean =>
    segment.matches(segments[at] ?? '', leniency === 'exact' ? undefined : folded[at], variables);

  const slashAgrees = ignoresSlash || (pattern.trailingSlash ?? trailingSlash) === trailingSlash;
  if (slashAgrees && alignSegments(pattern.segments, segments.length, fits)) return true;
  if (ignoresSlash || !trailingSlash || pattern.directory === undefined) return false;
  return alignSegments(pattern.directory, segments.length, fits);
}

/**
 * Lays the segments over `length` positions, with each `**` taking as few as it can.
 * Only the latest `**` is ever widened, which is enough, and bounds the work at segments × length.
 */
export function alignSegments(
  segments: readonly Segment[],
  length: number,
  fits: (segment: Segment, at: number) => boolean,
): boolean {
  let index = 0;
  let at = 0;
  let resumeIndex = -1;
  let resumeAt = 0;

  while (index < segments.length || at < length) {
    spend(2);
    const segment = segments[index];
    if (segment?.kind === 'globstar') {
      index += 1;
      if (index === segments.length) return true;
      resumeIndex = index;
      resumeAt = at;
    } else if (segment !== undefined && at < length && fits(segment, at)) {
      index += 1;
      at += 1;
    } else if (resumeIndex !== -1 && resumeAt < length) {
      resumeAt += 1;
      index = resumeIndex;
      at = resumeAt;
    } else {
      return false;
    }
  }
  return true;
}
