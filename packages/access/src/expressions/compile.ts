import { splitPath } from '../paths/split.js';
import { compilePattern } from '../patterns/pattern.js';
import { compileComparison } from './comparison.js';
import type { Condition, Context, Test, Truth } from './context.js';
import { compileCall } from './functions.js';
import { parseExpression, type Syntax } from './parse.js';

export interface Expression {
  root: Condition;
  /** Whether a request with no token passes. Undefined when that depends on the request. */
  open: boolean | undefined;
  /** Whether it looks at the path, and so may answer differently for each reading of it. */
  readsPath: boolean;
  /** The scopes that it names, and those of them that it names under a `not`. */
  scopes: readonly string[];
  negatedScopes: readonly string[];
}

const ANY_REQUEST: Context = { path: splitPath('/'), leniency: 'exact', variables: undefined, address: undefined };

/** `names` are the variables that the rule's pattern binds. */
export function compileExpression(source: string, names: readonly string[]): Expression {
  const root = compileCondition(parseExpression(source), names);
  const conditions = flatten(root);
  const varies = conditions.some((condition) => condition.readsRequest);
  return {
    root,
    open: varies ? undefined : root.test(undefined, ANY_REQUEST) === true,
    readsPath: conditions.some(({ reads }) => reads === 'path'),
    scopes: scopesOf(conditions),
    negatedScopes: scopesOf(conditions.filter((condition) => condition.kind === 'not').flatMap(flatten)),
  };
}

/** Without a `path`, no variable is bound. */
export function validateExpression(access: string, path?: string): void {
  compileExpression(access, path === undefined ? [] : compilePattern(path).names);
}

function compileCondition(syntax: Syntax, names: readonly string[]): Condition {
  if (syntax.kind === 'term') return compileCall(syntax.term);
  if (syntax.kind === 'compare') return compileComparison(syntax, names);
  if (syntax.kind === 'not') {
    const operand = compileCondition(syntax.operand, names);
    return { kind: 'not', text: syntax.text, test: negate(operand.test), children: [operand] };
  }
  const children = syntax.operands.map((operand) => compileCondition(operand, names));
  return { kind: syntax.kind, text: syntax.text, test: combine(children, syntax.kind === 'or'), children };
}

function negate(test: Test): Test {
  return (caller, context) => {
    const value = test(caller, context);
    return value === 'unknown' ? value : !value;
  };
}

/** One operand with the `decisive` value settles it: true for `or`, false for `and`. */
function combine(operands: readonly Condition[], decisive: boolean): Test {
  const tests = operands.map((operand) => operand.test);
  return (caller, context) => {
    let result: Truth = !decisive;
    for (const test of tests) {
      const value = test(caller, context);
      if (value === decisive) return value;
      if (value === 'unknown') result = value;
    }
    return result;
  };
}

export function flatten(condition: Condition): Condition[] {
  return [condition, ...condition.children.flatMap(flatten)];
}

function scopesOf(conditions: readonly Condition[]): string[] {
  return [...new Set(conditions.flatMap((condition) => condition.scopes ?? []))];
}
