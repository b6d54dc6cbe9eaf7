import { foldCase } from '../paths/fold.js';
import type { Pattern } from './pattern.js';
import type { Segment } from './segment.js';

export interface PatternTrie<T> {
  /** The earliest item that `accepts`, which must test the whole pattern: the keys only narrow down whom it is asked about. */
  first(keys: readonly string[], accepts: (item: T) => boolean): T | undefined;
}

interface Entry<T> {
  order: number;
  item: T;
}

interface TrieNode<T> {
  entries: Entry<T>[];
  children: Map<string, TrieNode<T>> | undefined;
}

/** No literal segment has this key, since a star in a pattern is always a wildcard. */
const WILDCARD = '*';

export function keyOf(segment: Segment): string {
  return segment.kind === 'literal' ? foldCase(segment.source) : WILDCARD;
}

/** Files items under their pattern's case-folded segments up to the first `**`, so one trie serves every leniency. */
export function createPatternTrie<T extends { pattern: Pattern }>(items: readonly T[]): PatternTrie<T> {
  const root = createNode(
    items.map((item, order) => ({ order, item })),
    0,
  );
  return { first: (keys, accepts) => search(root, keys, 0, accepts, undefined)?.item };
}

function createNode<T extends { pattern: Pattern }>(all: Entry<T>[], depth: number): TrieNode<T> {
  // A lone item needs no further nodes, and in a long list each one costs a request several cache misses.
  if (all.length <= 1) return { entries: all, children: undefined };
  const entries: Entry<T>[] = [];
  const groups = new Map<string, Entry<T>[]>();
  for (const entry of all) {
    const { directory, segments } = entry.item.pattern;
    const segment = (directory ?? segments)[depth];
    if (segment === undefined || segment.kind === 'globstar') entries.push(entry);
    else {
      const key = keyOf(segment);
      const group = groups.get(key) ?? [];
      group.push(entry);
      groups.set(key, group);
    }
  }
  return { entries, children: new Map([...groups].map(([key, group]) => [key, createNode(group, depth + 1)])) };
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
  if (key !== undefined && node.children) {
    if (key !== WILDCARD) best = search(node.children.get(key), keys, depth + 1, accepts, best);
    best = search(node.children.get(WILDCARD), keys, depth + 1, accepts, best);
  }
  for (const entry of node.entries) {
    if (best !== undefined && entry.order > best.order) break;
    if (accepts(entry.item)) return entry;
  }
  return best;
}
