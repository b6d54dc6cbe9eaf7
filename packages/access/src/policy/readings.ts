import type { Caller, Context } from '../expressions/context.js';
import { hostName, matchesHost } from '../hosts.js';
import { type Rewrite, rewritesOf } from '../paths/rewrites.js';
import { splitPath } from '../paths/split.js';
import { type Leniency, matchPattern } from '../patterns/pattern.js';
import { createPatternTrie } from '../patterns/trie.js';
import type { Rule } from './rule.js';

export interface AccessRequest {
  method: string;
  /** Decoded, as `checkPath` returns it. */
  path: string;
  /** As it was sent. */
  host?: string | undefined;
  caller: Caller | undefined;
  address: string | undefined;
}

/** One way an upstream may read the request's path, with the first rule that matches it. */
export interface Reading extends Context {
  rule: Rule;
  rewrite: Rewrite;
}

/** The path as written comes first. */
export type Readings = [Reading, ...Reading[]];

// `/a/*` matches `/a/` only while its slash counts, so such a path is also read with just the case ignored.
const WITH_SLASH: readonly Leniency[] = ['exact', 'caseAndSlash', 'case'];
const WITHOUT_SLASH: readonly Leniency[] = ['exact', 'caseAndSlash'];

const IGNORED: Record<Leniency, string[]> = {
  exact: [],
  case: ['ignoring letter case'],
  caseAndSlash: ['ignoring letter case and a trailing slash'],
};

export function createReader(rules: readonly Rule[], otherwise: Rule): (request: AccessRequest) => Readings {
  const trie = createPatternTrie(rules);
  const byHost = rules.some(({ source }) => source.hosts);

  return (request: AccessRequest): Readings => {
    const method = request.method.toUpperCase();
    const host = byHost ? hostName(request.host ?? '') : '';
    const readings: Reading[] = [];
    for (const rewrite of rewritesOf(request.path)) {
      const path = splitPath(rewrite.path);
      let fileDecides = false;
      let plain = path.folded === path.segments && !path.trailingSlash;
      for (const leniency of path.trailingSlash ? WITH_SLASH : WITHOUT_SLASH) {
        // The same rules would be asked again, and give the same answers.
        if (leniency !== 'exact' && plain) break;
        const matched = trie.first(path.folded, ({ methods, pattern, source }) => {
          plain &&= pattern.plain;
          return (
            (methods?.has(method) ?? true) &&
            (source.hosts?.some((listed) => matchesHost(listed, host)) ?? true) &&
            matchPattern(pattern, path, leniency)
          );
        });
        if (leniency === 'exact') fileDecides = matched !== undefined && !matched.source.changeable;
        // Without its slash, `/a/` is past the file's `/a/*`, and that must not give a stored rule a say.
        else if (matched === undefined || (fileDecides && matched.source.changeable)) continue;

        const rule = matched ?? otherwise;
        plain &&= !rule.expression.readsPath;
        const variables = rule.pattern.names.length > 0 ? new Map<string, string>() : undefined;
        if (variables !== undefined) matchPattern(rule.pattern, path, leniency, variables);
        readings.push({ rule, rewrite, path, leniency, variables, address: request.address });
      }
    }
    // The exact reading of the path as written is never skipped.
    return readings as Readings;
  };
}

export function allows(reading: Reading, caller: Caller | undefined): boolean {
  return reading.rule.expression.root.test(caller, reading) === true;
}

/** Undefined for the path as written. */
export function describeReading({ rewrite, leniency }: Reading): string | undefined {
  return [...rewrite.steps, ...IGNORED[leniency]].join(', ') || undefined;
}
