import type { KeyPath } from '../error.js';
import { listKeys, type Shape } from '../shape.js';
import { nearest, squash } from '../suggest.js';
import type { Entry } from './entries.js';
import { type Reading, refuse } from './reading.js';

function sectionsWithKey(rootShape: Shape, name: string): string[] {
  return listKeys(rootShape)
    .filter(({ key }) => squash(key) === squash(name))
    .map(({ section }) => (section === '' ? 'at the top level' : `under ${section}`));
}

/** Reports a key that `section` lacks, and returns the key that was probably meant. */
export function refuseUnknownKey(
  reading: Reading,
  name: string,
  { keyNode, value }: Entry,
  section: Shape,
  path: KeyPath,
): string | undefined {
  // `{ password: ab,cd }` and `{ password:abcd }` turn secrets into keys, which must not be repeated.
  if (value === null || /[:=@]/.test(name)) {
    const message = 'expected "key: value". Put a space after the colon, and quotes around a value that holds a comma.';
    refuse(reading, keyNode, path, message);
    return undefined;
  }

  const keys = Object.keys(section.properties ?? {});
  const meant = nearest(name, keys);
  const respelled = meant !== undefined && squash(meant) === squash(name);
  const elsewhere = respelled ? [] : sectionsWithKey(reading.rootShape, name);
  const hints = [
    meant !== undefined && `Did you mean "${meant}"?`,
    elsewhere.length > 0 && `It belongs ${elsewhere.join(' or ')}.`,
    /[^\S ]/.test(name) && 'It holds a non-breaking or other unusual space.',
  ].filter(Boolean);
  const advice = hints.length > 0 ? hints.join(' ') : `The keys here are ${keys.join(', ')}.`;
  refuse(reading, keyNode, [...path, name.replace(/\s+/g, ' ')], `unknown key. ${advice}`);
  return meant;
}
