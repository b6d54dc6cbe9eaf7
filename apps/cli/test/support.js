import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempDir } from '../../../test/support/processes.js';

/** A new folder that holds `content` as its `gatehouse.yaml`. */
export function folderWith(content) {
  const folder = tempDir();
  writeFileSync(join(folder, 'gatehouse.yaml'), content);
  return folder;
}

/** Asserts that a command failed with one line that matches, and so without a stack trace. */
export function failsPlainly(t, { code, stderr }, pattern, expectedCode = 1) {
  t.equal(code, expectedCode);
  t.match(stderr, /^.+\n$/, 'it says so in one line');
  t.match(stderr, pattern);
}
