// prettier-ignore
export enum Char {
  Tab = 9, LineFeed = 10, FormFeed = 12, Return = 13, Space = 32, Bang = 33, DoubleQuote = 34, Hash = 35,
  Percent = 37, Ampersand = 38, Quote = 39, OpenParen = 40, CloseParen = 41, Star = 42, Plus = 43, Comma = 44,
  Minus = 45, Dot = 46, Slash = 47, Zero = 48, Nine = 57, Colon = 58, Semicolon = 59, Less = 60, Equal = 61,
  Greater = 62, At = 64, OpenBracket = 91, Backslash = 92, CloseBracket = 93, Caret = 94, OpenBrace = 123,
  Pipe = 124, CloseBrace = 125, Tilde = 126, FirstNonAscii = 128,
}

const WORD_CHARACTERS = Uint8Array.from({ length: Char.FirstNonAscii }, (_, code) =>
  Number(/\w/.test(String.fromCharCode(code))),
);

export function isAsciiWordCharacter(code: number): boolean {
  return code < Char.FirstNonAscii && WORD_CHARACTERS[code] === 1;
}

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

export function isLineBreak(code: number): boolean {
  return code === Char.LineFeed || code === Char.Return;
}

export function isQuote(code: number): boolean {
  return code === Char.Quote || code === Char.DoubleQuote;
}

/** The offset after the character at `offset`, taking `\r\n` as one character. */
export function afterCharacter(text: string, offset: number): number {
  const isPair = text.charCodeAt(offset) === Char.Return && text.charCodeAt(offset + 1) === Char.LineFeed;
  return Math.min(offset + (isPair ? 2 : 1), text.length);
}

/** Where a sticky pattern's match at `offset` ends, or `offset` if there is none. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

const REST_OF_LINE = /[^\r\n]*/y;

export function lineEnd(text: string, offset: number): number {
  return matchEnd(REST_OF_LINE, text, offset);
}
