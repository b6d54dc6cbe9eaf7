import { resolve } from 'node:path';

/** The part of JSON Schema that steers the loader. The empty shape stands for free-form JSON. */
export interface Shape {
  type?: string | string[];
  anyOf?: Shape[];
  properties?: Record<string, Shape>;
  additionalProperties?: Shape | boolean;
  items?: Shape;
  /** Marks passwords and secrets. */
  writeOnly?: boolean;
  /** Marks a file system path. */
  'x-path'?: boolean;
}

export function isFreeForm(shape: Shape): boolean {
  return shape.type === undefined && shape.anyOf === undefined;
}

/** The alternative of `shape` that takes values of a JSON type. */
export function accepting(shape: Shape, type: string): Shape | undefined {
  if (shape.anyOf) return shape.anyOf.map((option) => accepting(option, type)).find(Boolean);
  const accepts = Array.isArray(shape.type) ? shape.type.includes(type) : shape.type === type;
  return accepts ? shape : undefined;
}

/** The shape of the value under `key`, or undefined when the key is unknown. */
export function shapeOfKey({ properties, additionalProperties }: Shape, key: string): Shape | undefined {
  if (properties && Object.hasOwn(properties, key)) return properties[key];
  if (additionalProperties === false) return undefined;
  return typeof additionalProperties === 'object' ? additionalProperties : {};
}

/** Every key in the schema, with the section that holds it (empty at the top level). */
export function listKeys(shape: Shape, section = ''): { section: string; key: string }[] {
  const items = accepting(shape, 'array')?.items;
  if (items) return listKeys(items, `${section}[]`);
  return Object.entries(accepting(shape, 'object')?.properties ?? {}).flatMap(([key, child]) => [
    { section, key },
    ...listKeys(child, section === '' ? key : `${section}.${key}`),
  ]);
}

/** Makes every path in a parsed value absolute, in place. It runs after parsing so that it reaches defaults too. */
export function resolvePaths(value: unknown, shape: Shape, folder: string): unknown {
  if (typeof value === 'string') return shape['x-path'] ? resolve(folder, value) : value;
  if (typeof value !== 'object' || value === null || isFreeForm(shape)) return value;
  for (const [key, child] of Object.entries(value)) {
    const childShape = Array.isArray(value)
      ? accepting(shape, 'array')?.items
      : shapeOfKey(accepting(shape, 'object') ?? shape, key);
    if (childShape) Reflect.set(value, key, resolvePaths(child, childShape, folder));
  }
  return value;
}
