import { AccessSyntaxError } from '../errors.js';
import { type Token, tokenize } from './tokens.js';

/** A literal, or a name with its arguments. */
export interface Term {
  token: Token;
  args: readonly Token[];
  text: string;
}

export type Syntax =
  | { kind: 'and' | 'or'; text: string; operands: Syntax[] }
  | { kind: 'not'; text: string; operand: Syntax }
  | { kind: 'compare'; text: string; equal: boolean; left: Term; right: Term }
  | { kind: 'term'; term: Term };

const MAX_DEPTH = 64;

/** From loosest to tightest: `or`, `and`, `not`, comparison. */
export function parseExpression(source: string): Syntax {
  const tokens = tokenize(source);
  if (tokens.length === 0) throw new AccessSyntaxError('the expression is empty; write permitAll to allow everyone', 1);
  let position = 0;

  function peek(): Token {
    return tokens[position] ?? { kind: 'end', value: '', start: source.length, end: source.length };
  }

  function accept(symbol: string): boolean {
    const found = peek().kind === 'symbol' && peek().value === symbol;
    if (found) position += 1;
    return found;
  }

  function take(kinds: readonly Token['kind'][], wanted: string): Token {
    const token = peek();
    if (!kinds.includes(token.kind)) expected(wanted);
    position += 1;
    return token;
  }

  function expected(wanted: string): never {
    const { kind, start, end } = peek();
    const found = kind === 'end' ? 'the expression ends' : `found ${source.slice(start, end)}`;
    throw new AccessSyntaxError(`expected ${wanted}, but ${found}`, start + 1);
  }

  function textFrom(first: Token): string {
    return source.slice(first.start, tokens[position - 1]?.end);
  }

  function parseChain(kind: 'and' | 'or', symbol: string, parseOperand: () => Syntax): Syntax {
    const first = peek();
    const head = parseOperand();
    const operands = [head];
    while (accept(symbol)) operands.push(parseOperand());
    return operands.length === 1 ? head : { kind, text: textFrom(first), operands };
  }

  function parseOr(depth: number): Syntax {
    return parseChain('or', '||', () => parseChain('and', '&&', () => parseUnary(depth)));
  }

  function parseUnary(depth: number): Syntax {
    const first = peek();
    if (depth > MAX_DEPTH) {
      throw new AccessSyntaxError(`the expression is nested more than ${MAX_DEPTH} levels deep`, first.start + 1);
    }
    if (accept('!')) {
      const operand = parseUnary(depth + 1);
      return { kind: 'not', text: textFrom(first), operand };
    }
    if (accept('(')) {
      const inner = parseOr(depth + 1);
      return accept(')') ? inner : expected("'and', 'or' or ')'");
    }
    const left = parseTerm('a condition');
    const equal = accept('==');
    if (!equal && !accept('!=')) return { kind: 'term', term: left };
    const right = parseTerm('a value to compare with');
    return { kind: 'compare', text: textFrom(first), equal, left, right };
  }

  function parseTerm(wanted: string): Term {
    const token = take(['name', 'string', 'number'], wanted);
    const args: Token[] = [];
    if (token.kind === 'name' && accept('(') && !accept(')')) {
      do args.push(take(['string'], 'a string in quotes'));
      while (accept(','));
      if (!accept(')')) expected("',' or ')'");
    }
    return { token, args, text: textFrom(token) };
  }

  const syntax = parseOr(0);
  take(['end'], "'and', 'or' or the end of the expression");
  return syntax;
}
