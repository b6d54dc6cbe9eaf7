import { isAlias, isNode, type Node, Scalar } from 'yaml';
import type { Environment } from '../environment.js';
import { fileError, formatKey, type KeyPath, type Problem } from '../error.js';
import type { Shape } from '../shape.js';
import type { YamlDocument } from './document.js';

/** The state of one walk through a document. */
export interface Reading {
  file: string;
  document: YamlDocument;
  env: Environment;
  rootShape: Shape;
  /** The line of each key and list item, by formatted key. */
  lines: Map<string, number>;
  problems: Problem[];
  steps: number;
}

/** Stands in for a value whose problem has been reported. No schema accepts it, so it is never taken for absent. */
export const UNREADABLE = Symbol('unreadable');

const MAX_DEPTH = 64;
const MAX_STEPS = 1_000_000;

export function refuse(reading: Reading, node: Node, path: KeyPath, message: string): typeof UNREADABLE {
  reading.problems.push({ file: reading.file, line: reading.document.lineOf(node), key: formatKey(path), message });
  return UNREADABLE;
}

/** Stops aliases that contain themselves or multiply without end. */
export function countStep(reading: Reading, node: Node, depth: number): void {
  if (depth <= MAX_DEPTH && ++reading.steps <= MAX_STEPS) return;
  const message = 'the values are too many or nested too deeply. Does an alias refer to itself?';
  throw fileError(reading.file, message, reading.document.lineOf(node));
}

/** The node that an alias stands for, or the node itself. Undefined for an alias without an anchor. */
export function follow(reading: Reading, node: Node): Node | undefined {
  return isAlias(node) ? reading.document.targets.get(node) : node;
}

/** The parser has no node for the value in `{ key }`; this gives it an empty one at `place`. */
export function nodeOrEmpty(value: unknown, place: Node): Node {
  return isNode(value) ? value : Object.assign(new Scalar(''), { type: Scalar.PLAIN, source: '', range: place.range });
}
