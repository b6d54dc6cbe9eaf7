import { describeIssue, formatKey } from '@gatehouse/config';
import type { FastifySchemaCompiler } from 'fastify';
import type { z } from 'zod';
import { invalidField } from './errors.js';

/** Validates by a route's zod schema, and names the first field that is wrong. */
export const validate: FastifySchemaCompiler<z.ZodType> =
  ({ schema, httpPart = 'body' }) =>
  (input: unknown) => {
    const { data, error } = schema.safeParse(input, { error: describeIssue });
    const issue = error?.issues[0];
    if (!issue) return { value: data };
    if (issue.code === 'unrecognized_keys') {
      return { error: invalidField(formatKey([...issue.path, ...issue.keys.slice(0, 1)]), 'there is no such field.') };
    }
    const whole = issue.path.length === 0 && issue.code === 'invalid_type';
    return {
      error: invalidField(formatKey(issue.path) || httpPart, whole ? 'expected a JSON object.' : issue.message),
    };
  };
