import { isMap, isScalar, isSeq, type Node, type YAMLMap } from 'yaml';
import { formatKey, type KeyPath } from '../error.js';
import { accepting, isFreeForm, type Shape, shapeOfKey } from '../shape.js';
import { listEntries } from './entries.js';
import { countStep, follow, nodeOrEmpty, type Reading, refuse } from './reading.js';
import { readScalar } from './scalar.js';
import { refuseUnknownKey } from './unknown-key.js';

function readMap(reading: Reading, map: YAMLMap, shape: Shape, path: KeyPath): Record<string, unknown> {
  const entries = listEntries(reading, map, path);
  const values = new Map<string, unknown>();
  for (const [name, entry] of entries) {
    // A misspelled key is read as the one it resembles, so that the slip is not also reported as a missing key.
    const key = shapeOfKey(shape, name) ? name : refuseUnknownKey(reading, name, entry, shape, path);
    if (key === undefined || (key !== name && entries.has(key))) continue;
    const keyPath = [...path, key];
    reading.lines.set(formatKey(keyPath), reading.document.lineOf(entry.keyNode));
    values.set(key, readNode(reading, nodeOrEmpty(entry.value, entry.keyNode), shapeOfKey(shape, key) ?? {}, keyPath));
  }
  return Object.fromEntries(values);
}

function readItems(reading: Reading, items: Node[], list: Shape, path: KeyPath): unknown[] {
  return items.map((item, index) => {
    const itemPath = [...path, index];
    reading.lines.set(formatKey(itemPath), reading.document.lineOf(item));
    return readNode(reading, item, list.items ?? {}, itemPath);
  });
}

/** Turns a YAML node into the plain value that `shape` expects, noting lines and problems on the way. */
export function readNode(reading: Reading, written: Node, shape: Shape, path: KeyPath): unknown {
  countStep(reading, written, path.length);
  const node = follow(reading, written);
  if (node === undefined) {
    return refuse(reading, written, path, 'YAML reads a leading "*" as an alias, and none matches. Use quotes.');
  }
  if (node.tag !== undefined && node.tag !== 'tag:yaml.org,2002:str') {
    return refuse(reading, node, path, 'YAML reads a leading "!" as a tag. Put the value in quotes.');
  }
  if (isScalar(node)) return readScalar(reading, node, shape, path);

  const section = isFreeForm(shape) ? shape : accepting(shape, 'object');
  const list = isFreeForm(shape) ? shape : accepting(shape, 'array');
  if (isMap(node) && section) return readMap(reading, node, section, path);
  if (list) {
    const items = isSeq(node) ? node.items.map((item) => nodeOrEmpty(item, node)) : [node];
    return readItems(reading, items, list, path);
  }
  const message = section
    ? 'expected keys and values, not a list.'
    : 'expected a single value. Put it in quotes if it starts with a bracket or holds ": ".';
  return refuse(reading, node, path, message);
}
