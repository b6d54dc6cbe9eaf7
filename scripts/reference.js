// Writes the configuration reference and the editors' JSON Schema from the one schema. A test fails when they drift.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { configJsonSchema } from '../packages/config/dist/index.js';

/** @returns {Record<string, string>} the text of each generated file, by its path from the root */
export function referenceFiles() {
  const schema = configJsonSchema();
  const intro = `# Configuration reference

Every key of the [configuration file](configuration.md). \`npm run reference\` writes this page from the schema.`;
  return {
    'docs/configuration-reference.md': `${[intro, ...sections(schema, '')].join('\n\n')}\n`,
    'gatehouse.schema.json': `${JSON.stringify(schema, null, 2)}\n`,
  };
}

/**
 * @param {object} shape
 * @returns {object | undefined} the alternative of `shape`, or of its items, that has keys of its own
 */
export function sectionOf(shape) {
  if (shape.properties) return shape;
  return [...(shape.anyOf ?? []), ...(shape.items ? [shape.items] : [])].map(sectionOf).find(Boolean);
}

/**
 * @param {object} section
 * @param {string} path
 * @returns {string[]}
 */
function sections({ properties, required = [] }, path) {
  const entries = Object.entries(properties).map(([key, shape]) => ({
    key,
    shape,
    path: path ? `${path}.${key}` : key,
  }));
  const rows = entries.map(({ key, shape, path }) => {
    const name = sectionOf(shape) ? `[\`${key}\`](#${path.replaceAll('.', '').toLowerCase()})` : `\`${key}\``;
    return `| ${name} | ${required.includes(key) ? 'required' : defaultOf(shape)} | ${meaningOf(shape)} |`;
  });
  const table = ['| Key | Default | Meaning |', '|---|---|---|', ...rows].join('\n');
  const below = entries.flatMap(({ shape, path }) => (sectionOf(shape) ? sections(sectionOf(shape), path) : []));
  return [path ? `## \`${path}\`` : '## Top level', table, ...below];
}

/**
 * @param {object} shape
 * @returns {string}
 */
function defaultOf({ default: value }) {
  if (value === undefined || (typeof value === 'object' && Object.keys(value).length === 0)) return '';
  return `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;
}

/**
 * @param {object} shape
 * @returns {string}
 */
function meaningOf(shape) {
  const choices = (shape.enum ?? shape.items?.enum)?.map((choice) => `\`${choice}\``).join(', ');
  const kind = choices
    ? `${shape.enum ? 'One' : 'Any'} of ${choices}.`
    : shape['x-range'] && `From ${shape['x-range']}.`;
  return [shape.description, kind].filter(Boolean).join(' ').replaceAll('|', '\\|');
}

if (process.argv[1] === import.meta.filename) {
  for (const [path, text] of Object.entries(referenceFiles()))
    writeFileSync(join(import.meta.dirname, '..', path), text);
}
