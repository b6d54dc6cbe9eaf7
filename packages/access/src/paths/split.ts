import { foldCase } from './fold.js';

export interface SplitPath {
  /** What stands between the slashes. `//` gives an empty segment; a trailing slash gives none. */
  segments: readonly string[];
  folded: readonly string[];
  trailingSlash: boolean;
}

export function splitPath(path: string): SplitPath {
  const segments = segmentsOf(path);
  const folded = foldCase(path);
  return { segments, folded: folded === path ? segments : segmentsOf(folded), trailingSlash: path.endsWith('/') };
}

function segmentsOf(path: string): string[] {
  const segments: string[] = [];
  for (let start = 1; start < path.length; ) {
    const slash = path.indexOf('/', start);
    const end = slash === -1 ? path.length : slash;
    segments.push(path.slice(start, end));
    start = end + 1;
  }
  return segments;
}
