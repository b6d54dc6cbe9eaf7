import { foldCase } from '../paths/fold.js';
import type { Pattern } from './pattern.js';
import type { Segment } from './segment.js';

export interface PatternTrie<T> {
  /** The earliest item that `accepts`, which is asked only about items whose leading segments fit the keys. */
  first(keys: readonly string[], accepts: (item: T) => boolean): T | undefined;
}

interface Entry<T> {
  order: number;
  item: T;
}

interface TrieNode<T> {
  entries: Entry<T>[];
  children: Map<string, TrieNode<T>>;
}

/** No literal segment has this key, since a star in a pattern is always a wildcard. */
const WILDCARD = '*';

export function keyOf(segment: Segment): string {
  return segment.kind === 'literal' ? foldCase(segment.source) : WILDCARD;
}

/** Files items under their pattern's case-folded segments up to the first `**`, so one trie serves every leniency. */
export function createPatternTrie<T extends { pattern: Pattern }>(items: readonly T[]): PatternTrie<T> {
  const root: TrieNode<T> = { entries: [], children: new Map() };
  items.forEach((item, order) => {
    let node = root;
    for (const segment of item.pattern.directory ?? item.pattern.segments) {
      if (segment.kind === 'globstar') break;
      const key = keyOf(segment);
      const child = node.children.get(key) ?? { entries: [], children: new Map() };
      node.children.set(key, child);
      node = child;
    }
    node.entries.push({ order, item });
  });
  return { first: (keys, accepts) => search(root, keys, 0, accepts, undefined)?.item };
}

function search<T>(
  node: TrieNode<T> | undefined,
  keys: readonly string[],
  depth: number,
  accepts: (item: T) => boolean,
  earliest: Entry<T> | undefined,
): Entry<T> | undefined {
  if (node === undefined) return earliest;

  // Deeper rules usually come earlier, and finding one first spares the general rules their test.
  let best = earliest;
  const key = keys[depth];
  if (key !== undefined && node.children.size > 0) {
    if (key !== WILDCARD) best = search(node.children.get(key), keys, depth + 1, accepts, best);
    best = search(node.children.get(WILDCARD), keys, depth + 1, accepts, best);
  }
  for (const entry of node.entries) {
    if (best !== undefined && entry.order > best.order) break;
    if (accepts(entry.item)) return entry;
  }
  return best;
}
