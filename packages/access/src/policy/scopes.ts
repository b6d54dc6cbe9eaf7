import type { Caller } from '../expressions/context.js';
import { allows, type Reading } from './readings.js';

/** Scopes under a `not` are tried in every combination. Beyond this many, the rest are left out of the search. */
const MAX_NEGATED_SCOPES = 8;

/** Further scopes that would get a denied caller in, none of them needless. Empty when scopes alone would not. */
export function findMissingScopes(readings: readonly Reading[], caller: Caller): string[] {
  const named = new Set(readings.flatMap(({ rule }) => rule.expression.scopes));
  const lacking = [...named].filter((scope) => !caller.scopes.has(scope));
  if (lacking.length === 0) return [];

  function suffices(extra: readonly string[]): boolean {
    const widened = { ...caller, scopes: new Set([...caller.scopes, ...extra]) };
    return readings.every((reading) => allows(reading, widened));
  }

  const negated = new Set(readings.flatMap(({ rule }) => rule.expression.negatedScopes));
  const harmless = lacking.filter((scope) => !negated.has(scope));
  const doubtful = lacking.filter((scope) => negated.has(scope)).slice(0, MAX_NEGATED_SCOPES);

  for (let choice = 0; choice < 2 ** doubtful.length; choice += 1) {
    let extra = [...harmless, ...doubtful.filter((_, bit) => (choice >> bit) & 1)];
    if (!suffices(extra)) continue;
    // Dropping from the end keeps the first of several alternatives.
    for (const scope of extra.toReversed()) {
      const fewer = extra.filter((other) => other !== scope);
      if (suffices(fewer)) extra = fewer;
    }
    return extra;
  }
  return [];
}
