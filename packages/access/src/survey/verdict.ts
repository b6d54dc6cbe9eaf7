import type { Caller, Condition } from '../expressions/context.js';
import type { Reading } from '../policy/readings.js';
import { coversPattern } from '../review/covers.js';
import { overlap, type Region, regionOf } from './regions.js';

/** Yes, no, or the part of an expression that only a real request can settle. */
export type Verdict = boolean | string;

/** A caller of whom some things are not known yet. Their token has every scope that it can have. */
export interface Imagined {
  caller: Caller;
  /** Whether they may have signed in with a second factor. */
  mayStepUp: boolean;
  isOpen(claim: string): boolean;
}

/** What of a request is not known. */
export interface Gaps {
  /** The segments of the path that stand for any value. */
  wild: readonly string[];
  /** All the paths that are meant, if they are several. */
  region: Region | undefined;
  hasAddress: boolean;
}

function join(verdicts: readonly Verdict[], decisive: boolean): Verdict {
  if (verdicts.includes(decisive)) return decisive;
  const texts = [...new Set(verdicts.filter((verdict) => typeof verdict === 'string'))];
  if (texts.length < 2) return texts[0] ?? !decisive;
  return decisive ? texts.join(' or ') : texts.map((text) => (/ or /i.test(text) ? `(${text})` : text)).join(' and ');
}

export const either = (verdicts: readonly Verdict[]): Verdict => join(verdicts, true);
export const both = (verdicts: readonly Verdict[]): Verdict => join(verdicts, false);

/** Runs the very tests that decide a request, except those that would need what is missing. */
export function judge(readings: readonly Reading[], who: Imagined | undefined, gaps: Gaps): Verdict {
  // Asking whether a part is false, and not negating whether it is true, keeps `unknown` from admitting anyone.
  function is(wanted: boolean, part: Condition, reading: Reading): Verdict {
    const { kind, children, text } = part;
    if (kind === 'not') return is(!wanted, children[0] as Condition, reading);
    if (kind !== 'leaf')
      return join(
        children.map((child) => is(wanted, child, reading)),
        (kind === 'or') === wanted,
      );
    if (!isOpen(part, reading, who, gaps)) return part.test(who?.caller, reading) === wanted;
    return wanted ? text : part.operands ? `not (${text})` : `not ${text}`;
  }
  return both(readings.map((reading) => is(true, reading.rule.expression.root, reading)));
}

function isOpen(
  leaf: Condition,
  reading: Reading,
  who: Imagined | undefined,
  { wild, region, hasAddress }: Gaps,
): boolean {
  const { reads, operands, scopes, test } = leaf;
  if (reads === 'address') return !hasAddress;
  if (operands) {
    const open = operands.map((operand) =>
      operand.kind === 'variable'
        ? wild.some((segment) => segment.includes(operand.read(undefined, reading) ?? ''))
        : operand.kind === 'claim' && who?.isOpen(operand.name) === true,
    );
    // Nothing is equal or unequal to a value that is missing.
    return (
      open.includes(true) && operands.every(({ read }, at) => open[at] || read(who?.caller, reading) !== undefined)
    );
  }
  if (!who) return false;
  const { caller } = who;
  if (reads === 'second factor') return who.mayStepUp;
  if (reads === 'path' && region && wild.length > 0) {
    const held = [...caller.authorities].flatMap((name) => (name.startsWith('/') && regionOf(name)) || []);
    const all = { ...region, names: [], directory: undefined, plain: false };
    return !held.some((pattern) => coversPattern(pattern, all)) && held.some((pattern) => overlap(pattern, region));
  }
  // A token may be asked for with fewer scopes, which helps only under a `not`.
  const mayDrop = scopes?.some(
    (scope) => caller.scopes.has(scope) && reading.rule.expression.negatedScopes.includes(scope),
  );
  return mayDrop === true && test({ ...caller, scopes: new Set() }, reading) === false;
}
