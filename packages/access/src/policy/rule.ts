import { compileExpression, type Expression } from '../expressions/compile.js';
import { compilePattern, type Pattern } from '../patterns/pattern.js';

export interface RuleSource {
  path: string;
  /** Absent or empty: every method. */
  methods?: readonly string[] | undefined;
  access: string;
  /** Where the rule was written, such as `gatehouse.yaml:12`. */
  origin?: string | undefined;
  /** Marks a rule that may have changed without the policy knowing, as may all that follow it. */
  changeable?: boolean;
}

/** Which requests a rule applies to. */
export interface Target {
  source: RuleSource;
  pattern: Pattern;
  methods: ReadonlySet<string> | undefined;
}

export interface Rule extends Target {
  expression: Expression;
}

export function compileTarget(source: RuleSource): Target {
  const methods = new Set(source.methods?.map((method) => method.toUpperCase()));
  if (methods.has('GET')) methods.add('HEAD');
  return { source, pattern: compilePattern(source.path), methods: methods.size > 0 ? methods : undefined };
}

/** The file's rules are compiled once, however often the stored rules behind them change. */
const compiled = new WeakMap<RuleSource, Rule>();

export function compileRule(source: RuleSource): Rule {
  const known = compiled.get(source);
  if (known) return known;
  const { pattern, methods } = compileTarget(source);
  const rule = { source, pattern, methods, expression: compileExpression(source.access, pattern.names) };
  compiled.set(source, rule);
  return rule;
}
