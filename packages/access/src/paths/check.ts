import { decode, decodeAgain, ESCAPE, rewritesOf } from './rewrites.js';

export type PathAllowance = '//' | ';' | '%2F' | 'doubleEncoding';

export const PATH_ALLOWANCES: readonly PathAllowance[] = Object.freeze(['//', ';', '%2F', 'doubleEncoding']);

export type CheckedPath = { ok: true; path: string; needs: readonly PathAllowance[] } | { ok: false; reason: string };

const NO_NEEDS: readonly PathAllowance[] = Object.freeze([]);

/** Finds anything that takes a path off the fast track. */
const UNUSUAL = /[^!-~]|[#%;\\]|\/[./]/;
const NOT_IN_A_URL_PATH = /[^!-~]|#/;
const CONTROL = /[\p{Cc}\u2028\u2029]/u;
const DOT_SEGMENT = /\/\.\.?(?:\/|$)/;
const ENCODED_SLASH = /%2f/i;

/** Decodes a path (without its query) once, and says which allowances a route needs in order to take it. */
export function checkPath(rawPath: string): CheckedPath {
  if (!rawPath.startsWith('/')) return reject('does not start with a slash');
  if (!UNUSUAL.test(rawPath)) return { ok: true, path: rawPath, needs: NO_NEEDS };
  if (NOT_IN_A_URL_PATH.test(rawPath)) return reject('has a character that must be percent-encoded');

  const path = decode(rawPath);
  if (path === undefined) return reject('has a malformed escape');
  if (ESCAPE.test(decodeAgain(path))) return reject('has an escape that a second decoding does not resolve');
  if (rawPath.split('/').some(hasSlashInParameter)) return reject('has an encoded slash inside a ; parameter');

  for (const rewrite of rewritesOf(path)) {
    if (CONTROL.test(rewrite.path)) return reject('has a control character');
    if (rewrite.path.includes('\\')) return reject('has a backslash');
    if (DOT_SEGMENT.test(rewrite.path)) return reject('has a . or .. segment');
  }
  return { ok: true, path, needs: needsOf(rawPath, path) };
}

/** Once such a segment is decoded, the rules could not tell where its parameter ends. */
function hasSlashInParameter(rawSegment: string): boolean {
  const parameter = rawSegment.search(/;|%3b/i);
  return parameter !== -1 && ENCODED_SLASH.test(rawSegment.slice(parameter));
}

function needsOf(rawPath: string, path: string): readonly PathAllowance[] {
  const needs: PathAllowance[] = [];
  if (path.includes('//')) needs.push('//');
  if (path.includes(';')) needs.push(';');
  if (ENCODED_SLASH.test(rawPath)) needs.push('%2F');
  if (ESCAPE.test(path)) needs.push('doubleEncoding');
  return needs.length === 0 ? NO_NEEDS : needs;
}

function reject(fault: string): CheckedPath {
  return { ok: false, reason: `The path ${fault}` };
}
