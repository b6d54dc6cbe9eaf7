import { foldCase } from '../paths/fold.js';
import { alignSegments, type Pattern } from './pattern.js';
import type { Segment } from './segment.js';

/** True only when `wide` matches every path that `narrow` does, under every leniency. It may miss such a pair. */
export function coversPattern(wide: Pattern, narrow: Pattern): boolean {
  const takesAnyEnding = wide.trailingSlash === undefined;
  if (!takesAnyEnding && wide.trailingSlash !== narrow.trailingSlash) return false;
  if (!coversSegments(wide.segments, narrow.segments)) return false;
  if (narrow.directory === undefined) return true;
  return takesAnyEnding ? coversSegments(wide.segments, narrow.directory) : wide.directory !== undefined;
}

function coversSegments(wide: readonly Segment[], narrow: readonly Segment[]): boolean {
  return alignSegments(wide, narrow.length, (segment, at) => coversSegment(segment, narrow[at]));
}

function coversSegment(wide: Segment, narrow: Segment | undefined): boolean {
  if (narrow === undefined || narrow.kind === 'globstar') return false;
  if (wide.kind === 'anything' || wide.shape === narrow.shape) return true;
  if (narrow.kind !== 'literal' || !wide.matches(narrow.source, undefined)) return false;
  const folded = foldCase(narrow.source);
  return wide.matches(folded, folded);
}
