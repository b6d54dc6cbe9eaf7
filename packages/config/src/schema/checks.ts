import { z } from 'zod';

/** Says what is wrong with a value, or nothing when it is fine. */
export type Judge = (value: string) => string | undefined;

export function flag(context: z.core.$RefinementCtx, path: PropertyKey[], message: string | undefined): void {
  if (message !== undefined) context.addIssue({ code: 'custom', path, message });
}

export function judgedBy(judge: Judge): z.core.$ZodCheck<string> {
  return z.superRefine((value: string, context) => flag(context, [], judge(value)));
}

/** Refuses list entries that repeat `field`. It runs beside other problems too, so entries may be of any type. */
export function uniqueBy(field: string, fold: (value: string) => string = String): z.core.$ZodCheck<unknown[]> {
  function check(entries: unknown[], context: z.core.$RefinementCtx): void {
    const seen = new Map<string, number>();
    for (const [index, entry] of entries.entries()) {
      const value: unknown = Reflect.get(Object(entry), field);
      if (typeof value !== 'string') continue;
      const first = seen.get(fold(value));
      if (first === undefined) seen.set(fold(value), index);
      else flag(context, [index, field], `duplicate: entry [${first}] has the same ${field}.`);
    }
  }
  return z.superRefine(check, { when: ({ value }) => Array.isArray(value) });
}
