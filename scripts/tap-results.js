import { createRequire } from 'node:module';

// tap does not export its parser or its YAML writer, so they are taken from where tap itself finds them.
const fromTap = createRequire(createRequire(import.meta.url).resolve('tap'));
const fromCore = createRequire(fromTap.resolve('@tapjs/core'));
const { Parser } = fromCore('tap-parser');
const { stringify } = fromCore('tap-yaml');

/** @typedef {{ name: string, reason: string }} Skip */

/**
 * Counts the assertions in one file's TAP output. A `todo` did not run, so it counts as skipped.
 * @param {string} output
 * @returns {{ passed: number, failures: string[], skips: Skip[], stray: string }} `stray` is whatever was not TAP
 */
export function readResults(output) {
  const results = { passed: 0, failures: [], skips: [], stray: '' };
  const parser = new Parser();
  parser.on('extra', (text) => {
    results.stray += text;
  });
  follow(parser, []);
  parser.end(output);

  const { ok, plan, bailout } = parser.results;
  if (results.failures.length > 0) return results;
  if (plan.skipReason === 'no tests found') results.failures.push('the file ran no tests');
  else if (!ok) results.failures.push(bailout ? `bailed out: ${bailout}` : 'the file ended before its tests did');
  else if (plan.skipAll) results.skips.push({ name: 'the whole file', reason: plan.skipReason || 'no reason given' });
  return results;

  /**
   * @param {import('node:events').EventEmitter} test
   * @param {string[]} path the names of the enclosing tests
   */
  function follow(test, path) {
    let failuresBeforeChild = 0;
    test.on('child', (child) => {
      failuresBeforeChild = results.failures.length;
      follow(child, [...path, child.name]);
    });
    test.on('assert', ({ ok, name: title, skip, todo, diag, closingTestPoint }) => {
      const name = [...path, title].join(' > ');
      const reason = skip || todo;
      if (reason) {
        results.skips.push({ name, reason: reason === true ? 'no reason given' : reason });
      } else if (ok) {
        if (!closingTestPoint) results.passed++;
      } else if (!closingTestPoint || results.failures.length === failuresBeforeChild) {
        // The line that closes a subtest only repeats the failures inside it, if there were any.
        results.failures.push(`${name}\n${diag ? stringify(diag) : ''}`);
      }
    });
  }
}
