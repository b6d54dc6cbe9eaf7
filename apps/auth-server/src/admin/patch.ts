import { z } from 'zod';
import type { Prisma } from '../generated/client.js';

type Optional<Shape extends z.ZodRawShape> = {
  [Key in keyof Shape]: z.ZodOptional<z.ZodType<z.output<Shape[Key]>, z.input<Shape[Key]>>>;
};

/** The same fields, all optional and with no defaults, so that what a PATCH leaves out stays as it is. */
export function patchOf<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Optional<Shape>, z.core.$strict> {
  const fields = Object.entries(shape).map(([key, field]) => {
    const bare = field instanceof z.ZodDefault || field instanceof z.ZodPrefault ? field.unwrap() : field;
    return [key, z.optional(bare).meta({ description: z.globalRegistry.get(field)?.description })];
  });
  return z.strictObject(Object.fromEntries(fields) as Optional<Shape>);
}

/** Claims may hold anything, so like credentials they are recorded by name only. */
const BY_NAME_ONLY = /password$|secret|hash|claims$/i;

/** A request's fields, fit for the audit log. */
export function changesTo(body: object): Prisma.InputJsonObject {
  const entries = Object.entries(body).filter(([, value]) => value !== undefined);
  return JSON.parse(
    JSON.stringify(Object.fromEntries(entries.map(([key, value]) => [key, BY_NAME_ONLY.test(key) ? '(set)' : value]))),
  );
}
