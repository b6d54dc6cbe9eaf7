const NON_ASCII = /[\u0080-\uffff]/;

/**
 * Maps letters that Java's `equalsIgnoreCase` holds equal to one letter, so `ſ`, `İ` and the Kelvin sign become
 * ASCII. Offsets are preserved: a position found in the result is valid in the original.
 */
export function foldCase(text: string): string {
  return NON_ASCII.test(text) ? Array.from(text, foldCharacter).join('') : text.toLowerCase();
}

function foldCharacter(character: string): string {
  // JavaScript expands some letters (ß to SS, İ to i and a dot), where Java maps one to one.
  const upper = character.toUpperCase();
  return (upper.length === character.length ? upper : character).toLowerCase().slice(0, character.length);
}
