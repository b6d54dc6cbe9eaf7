import { coversPattern } from '../patterns/covers.js';
import { createPatternTrie, keyOf } from '../patterns/trie.js';
import { compileTarget, type RuleSource, type Target } from './rule.js';

/** Rules that can never decide, because one earlier rule takes all their requests. It may miss some; it never errs. */
export function findShadowed(rules: readonly RuleSource[]): { rule: RuleSource; by: RuleSource }[] {
  const targets = rules.map((rule) => compileTarget(rule));
  const trie = createPatternTrie(targets);

  return targets.flatMap((target) => {
    // Accepting the rule itself ends the search there, so that only earlier rules can be found.
    const first = trie.first(target.pattern.segments.map(keyOf), (other) => other === target || covers(other, target));
    return first === undefined || first === target ? [] : [{ rule: target.source, by: first.source }];
  });
}

function covers(wide: Target, narrow: Target): boolean {
  return coversMethods(wide.methods, narrow.methods) && coversPattern(wide.pattern, narrow.pattern);
}

function coversMethods(wide: Target['methods'], narrow: Target['methods']): boolean {
  return wide === undefined || (narrow !== undefined && [...narrow].every((method) => wide.has(method)));
}
