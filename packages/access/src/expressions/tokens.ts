import { AccessSyntaxError } from '../errors.js';

export interface Token {
  kind: 'symbol' | 'name' | 'string' | 'number' | 'end';
  /** A string's content, the symbol for a keyword (`&&` for `and`), and otherwise the text itself. */
  value: string;
  start: number;
  end: number;
}

const SHAPES: readonly (readonly [Token['kind'], RegExp])[] = [
  ['symbol', /&&|\|\||[=!]=|[!(),]/y],
  ['name', /#?[\p{L}_][\p{L}\p{N}_.-]*/uy],
  ['string', /'(?:[^']|'')*'(?!')|"(?:[^"]|"")*"(?!")/y],
  ['number', /-?\d+(?:\.\d+)?/y],
];

const KEYWORDS = new Map([
  ['and', '&&'],
  ['or', '||'],
  ['not', '!'],
]);

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; ) {
    if (/\s/.test(source.charAt(at))) {
      at += 1;
    } else {
      const token = readToken(source, at);
      tokens.push(token);
      at = token.end;
    }
  }
  return tokens;
}

function readToken(source: string, start: number): Token {
  for (const [kind, shape] of SHAPES) {
    shape.lastIndex = start;
    const text = shape.exec(source)?.[0];
    if (text === undefined) continue;

    const end = start + text.length;
    const keyword = KEYWORDS.get(text.toLowerCase());
    if (keyword !== undefined) return { kind: 'symbol', value: keyword, start, end };
    return { kind, value: kind === 'string' ? unquote(text) : text, start, end };
  }
  const [character = ''] = source.slice(start);
  throw new AccessSyntaxError(complaintAbout(character), start + 1);
}

function unquote(text: string): string {
  const quote = text.charAt(0);
  return text.slice(1, -1).replaceAll(quote + quote, quote);
}

function complaintAbout(character: string): string {
  if (`'"`.includes(character)) return 'this string is never closed';
  if ('‘’“”'.includes(character)) return `unexpected ${character}; strings take straight quotes`;
  if ('=&|'.includes(character)) return `unexpected '${character}'; did you mean '${character}${character}'?`;
  return `unexpected '${character}'`;
}
