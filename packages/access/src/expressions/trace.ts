import type { Caller, Condition, Context } from './context.js';

export interface TraceNode {
  text: string;
  value: boolean | 'unknown';
  note?: string;
  children: TraceNode[];
}

/** Gives the value of every part, also of those that a decision would skip. */
export function traceCondition(condition: Condition, caller: Caller | undefined, context: Context): TraceNode {
  const note = condition.note?.(caller, context);
  return {
    text: condition.text,
    value: condition.test(caller, context),
    ...(note ? { note } : {}),
    children: condition.children.map((child) => traceCondition(child, caller, context)),
  };
}

/** The smallest parts that keep the condition from holding. A `not` is named whole, since its operand did not fail. */
export function failedParts(condition: Condition, caller: Caller | undefined, context: Context): string[] {
  if (condition.test(caller, context) === true) return [];
  if (condition.kind === 'leaf' || condition.kind === 'not') return [condition.text];
  return condition.children.flatMap((child) => failedParts(child, caller, context));
}
