/** What can move the cursor, recolour, hide or reorder text. */
const UNSAFE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

/** Escapes control characters, so that stored text cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** JSON escapes only the first 32 of them by itself. The value that a parser reads stays the same. */
export function escapeInJson(json: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return json.replace(UNSAFE, (character) =>
    character === '\n' ? character : character.split('').map(escaped).join(''),
  );
}
