import t from 'tap';
import { currentSurface, releasedSurface } from './surface.js';

const [released, current] = [releasedSurface(), await currentSurface()];
const lacking = (names = [], among = []) => names.filter((name) => !among.includes(name));

for (const kind of new Set([...Object.keys(released), ...Object.keys(current)])) {
  t.strictSame(lacking(released[kind], current[kind]), [], `${kind}: no released name has disappeared`);
  t.strictSame(lacking(current[kind], released[kind]), [], `${kind}: new names are recorded, by \`npm run reference\``);
}
