/** Columns for people, one row a line. Control characters are escaped, so that stored text cannot drive the terminal. */
export function table<Row>(rows: readonly Row[], columns: Record<string, (row: Row) => unknown>): string {
  const lines = [Object.keys(columns), ...rows.map((row) => Object.values(columns).map((read) => cell(read(row))))];
  const widths = Object.keys(columns).map((_name, at) =>
    lines.reduce((widest, line) => Math.max(widest, line[at]?.length ?? 0), 0),
  );
  return lines
    .map((line) =>
      line
        .map((text, at) => text.padEnd(widths[at] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

function cell(value: unknown): string {
  const text = Array.isArray(value) ? value.join(',') : String(value ?? '');
  return text.replace(/[\p{Cc}\p{Cf}]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`) || '-';
}
