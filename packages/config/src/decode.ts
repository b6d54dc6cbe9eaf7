type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export class EncodingError extends Error {
  override readonly name = 'EncodingError';
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Text has no NUL, so zero bytes are the high halves of UTF-16 code units, and their side gives the byte order.
  let lean = 0;
  for (let at = bytes.indexOf(0); at !== -1; at = bytes.indexOf(0, at + 1)) lean += at % 2 === 1 ? 1 : -1;
  // A stray NUL in UTF-8 text is not evidence enough.
  if (Math.abs(lean) * 8 <= bytes.length) return 'utf-8';
  return lean > 0 ? 'utf-16le' : 'utf-16be';
}

function lineOf(text: string, character: string): number | undefined {
  const at = text.indexOf(character);
  return at === -1 ? undefined : text.slice(0, at).split('\n').length;
}

/** Decodes UTF-8 or UTF-16 and drops the byte-order mark. A legacy code page is refused: a guess would alter passwords. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = lineOf(new TextDecoder(encoding).decode(bytes), '\ufffd');
    throw new EncodingError(`the text is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`, line);
  }
  if (text.includes('\0')) {
    throw new EncodingError('the text holds NUL bytes, as UTF-32 and binary files do. Save it as UTF-8.');
  }
  return text;
}
