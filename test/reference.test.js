import { readFileSync } from 'node:fs';
import t from 'tap';
import { referenceFiles } from '../scripts/reference.js';

for (const [path, text] of Object.entries(referenceFiles())) {
  t.equal(
    readFileSync(new URL(`../${path}`, import.meta.url), 'utf8'),
    text,
    `${path} is as \`npm run reference\` writes it`,
  );
}
