/** The order matters: the range tests below rely on it. */
// prettier-ignore
export enum Token {
  Name, Number, True, False, None, Ellipsis,
  /** An IPython magic or shell line. */
  Escape,
  String, FStringStart,
  OpenParen, OpenBracket, OpenBrace, CloseParen, CloseBracket, CloseBrace,
  FStringText, FStringEnd, Junk, Bang,
  Comma, Colon, Semicolon, Dot, Arrow, Walrus, Equal, AugmentedEqual,
  Plus, Minus, Tilde, Star, DoubleStar, Slash, DoubleSlash, Percent, At, Shift, Pipe, Caret, Ampersand, Comparison,
  And, Or, Not, In, Is, If, Else, For, Async, Await, Lambda, Yield, From, As,
  Import, Pass, Break, Continue, Return, Raise, Del, Assert, Global, Nonlocal,
  Def, Class, While, With, Try, Elif, Except, Finally,
}

export const KEYWORDS = new Map<string, Token>([
  ['True', Token.True],
  ['False', Token.False],
  ['None', Token.None],
]);
for (let kind = Token.And; kind <= Token.Finally; kind++) KEYWORDS.set(Token[kind].toLowerCase(), kind);

export function isKeyword(kind: Token): boolean {
  return kind >= Token.And;
}

/** A keyword that cannot occur inside brackets. */
export function isStatementKeyword(kind: Token): boolean {
  return kind >= Token.Import;
}

export function isString(kind: Token): boolean {
  return kind === Token.String || kind === Token.FStringStart;
}

export function isOpener(kind: Token): boolean {
  return kind >= Token.OpenParen && kind <= Token.OpenBrace;
}

export function closerOf(opener: Token): Token {
  return opener + (Token.CloseParen - Token.OpenParen);
}

function doubled(values: Int32Array): Int32Array {
  const larger = new Int32Array(values.length * 2);
  larger.set(values);
  return larger;
}

/** Parallel arrays, indexed by token. Brackets and f-strings are always balanced, even after an error. */
export class TokenList {
  count = 0;
  kinds: Int32Array = new Int32Array(1024);
  starts: Int32Array = new Int32Array(1024);
  ends: Int32Array = new Int32Array(1024);
  /** The token after this one, or after its closer if it opens a bracket or an f-string. */
  next: Int32Array = new Int32Array(1024);
  /** The interned spelling of names and keywords. */
  readonly names: string[] = [];

  add(kind: Token, start: number, end: number, name = ''): number {
    const index = this.count++;
    if (index === this.kinds.length) {
      this.kinds = doubled(this.kinds);
      this.starts = doubled(this.starts);
      this.ends = doubled(this.ends);
      this.next = doubled(this.next);
    }
    this.kinds[index] = kind;
    this.starts[index] = start;
    this.ends[index] = end;
    this.next[index] = index + 1;
    this.names[index] = name;
    return index;
  }

  /** The first token of a kind outside brackets and lambdas' parameters, or else `to`. */
  find(kind: Token, from: number, to: number): number {
    let lambdas = 0;
    for (let token = from; token < to; token = this.next[token]) {
      const found = this.kinds[token];
      if (found === kind && lambdas === 0) return token;
      if (found === Token.Lambda) lambdas++;
      else if (found === Token.Colon && lambdas > 0) lambdas--;
    }
    return to;
  }
}

/** A statement line with its continuations: the tokens `from` up to `to`. It is never empty. */
export interface LogicalLine {
  readonly from: number;
  readonly to: number;
  /** With tabs stopping at multiples of eight. */
  readonly indent: number;
  /** With tabs one wide. Python requires both measures to order lines alike. */
  readonly indentCharacters: number;
  /** The scanner has reported an error in it. */
  readonly isFaulty: boolean;
}
