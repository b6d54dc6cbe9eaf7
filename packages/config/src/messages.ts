import type { z } from 'zod';
import { didYouMean } from './suggest.js';

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'keys and values, written "key: value"',
  record: 'keys and values, written "key: value"',
};

/** Words zod's own issues for a person with a YAML file. The value is never repeated: it may be a secret. */
export function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is required.';
  if (issue.code === 'invalid_type') return `expected ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
  if (issue.code === 'invalid_key') return `the key ${issue.issues[0]?.message}`;
  if (issue.code === 'invalid_union') return 'this kind of value is not allowed here.';
  if (issue.code === 'invalid_value') {
    const choices = issue.values.map(String);
    return `must be one of ${choices.join(', ')}.${didYouMean(String(issue.input), choices)}`;
  }
  return undefined;
}
