/**
 * A plain string is one token. An f-string or t-string is `FStringStart`, text and fields, and
 * `FStringEnd`; a field is `{`, an expression, an optional `!` and name, an optional `:` followed by
 * more text and fields, and `}`.
 */
import { versionProblem } from '../problems';
import { afterCharacter, Char, isLineBreak, isQuote, matchEnd } from './characters';
import type { Scanner } from './scanner';
import { Token } from './tokens';

interface Quoting {
  /** One quote or three. */
  readonly quotes: string;
  readonly isRaw: boolean;
}

const NAMED_ESCAPE = /\\N\{[\w -]*\}/y;
const UNTERMINATED = 'This string is never closed';

/** Scans the string whose prefix, given in lower case, starts at the current position. */
export function scanString(scanner: Scanner, prefix: string): void {
  const { text, position } = scanner;
  const quoteAt = position + prefix.length;
  const quote = text[quoteAt];
  const quotes = text[quoteAt + 1] === quote && text[quoteAt + 2] === quote ? quote.repeat(3) : quote;
  if (!prefix.includes('f') && !prefix.includes('t'))
    return scanPlainString(scanner, quoteAt + quotes.length, quotes);
  scanner.takeOpener(Token.FStringStart, quoteAt + quotes.length);
  scanTextAndFields(scanner, { quotes, isRaw: prefix.includes('r') }, false);
  const isClosed = text.startsWith(quotes, scanner.position);
  if (!isClosed) scanner.fail(position, scanner.position, UNTERMINATED);
  scanner.takeCloser(scanner.position + (isClosed ? quotes.length : 0));
}

function scanPlainString(scanner: Scanner, contentStart: number, quotes: string): void {
  const { text } = scanner;
  const quote = quotes.charCodeAt(0);
  const isOneLine = quotes.length === 1;
  // The first closing quotes end a docstring, unless a backslash comes right before them.
  const closing = isOneLine ? -1 : text.indexOf(quotes, contentStart);
  let at = closing >= 0 && text.charCodeAt(closing - 1) !== Char.Backslash ? closing : contentStart;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === quote && (isOneLine || text.startsWith(quotes, at)))
      return void scanner.take(Token.String, at + quotes.length);
    if (isOneLine && isLineBreak(code)) break;
    at = code === Char.Backslash ? afterCharacter(text, at + 1) : at + 1;
  }
  scanner.fail(scanner.position, at, UNTERMINATED);
  scanner.take(Token.String, at);
}

function afterBackslash(text: string, at: number, { isRaw }: Quoting): number {
  const next = text.charCodeAt(at + 1);
  if (next === Char.OpenBrace || next === Char.CloseBrace) return at + 1;
  return Math.max(afterCharacter(text, at + 1), isRaw ? at : matchEnd(NAMED_ESCAPE, text, at));
}

/** Stops before the closing quotes, the end of a one-line string's line, or a format spec's `}`. */
function scanTextAndFields(scanner: Scanner, quoting: Quoting, isFormatSpec: boolean): void {
  const { text } = scanner;
  const { quotes } = quoting;
  let at = scanner.position;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (isQuote(code) ? text.startsWith(quotes, at) : isLineBreak(code) && quotes.length === 1) break;
    if (code === Char.Backslash) at = afterBackslash(text, at, quoting);
    else if (code !== Char.OpenBrace && code !== Char.CloseBrace) at++;
    else if (!isFormatSpec && text.charCodeAt(at + 1) === code) at += 2;
    else if (code === Char.OpenBrace) {
      if (at > scanner.position) scanner.take(Token.FStringText, at);
      scanField(scanner, quoting);
      at = scanner.position;
    } else if (isFormatSpec) break;
    else scanner.fail(at, ++at, 'A literal `}` in an f-string must be doubled');
  }
  if (at > scanner.position) scanner.take(Token.FStringText, at);
}

/** Tells `f"{x"`, whose field is left open, from `f"{x["key"]}"`. */
function closesOuterString(scanner: Scanner, { quotes }: Quoting): boolean {
  const { text, position, tokens } = scanner;
  const last: Token = tokens.kinds[tokens.count - 1];
  const followsOperand = last <= Token.Ellipsis || (last >= Token.CloseParen && last <= Token.CloseBrace);
  if (!text.startsWith(quotes, position)) return false;
  return followsOperand || (quotes.length === 1 && !/^.[^\r\n]*["']/.test(text.substr(position, 1000)));
}

function scanField(scanner: Scanner, quoting: Quoting): void {
  const { text, open } = scanner;
  const start = scanner.position;
  const commentCount = scanner.comments.length;
  scanner.takeOpener(Token.OpenBrace, start + 1);
  const depth = open.length;
  while (scanner.position < text.length) {
    const { position } = scanner;
    const code = text.charCodeAt(position);
    const isOutermost = open.length === depth;
    if (isOutermost && (code === Char.CloseBrace || code === Char.Colon)) break;
    if (isQuote(code) && closesOuterString(scanner, quoting)) break;
    if (isLineBreak(code)) scanner.position++;
    else if (isOutermost && code === Char.Bang && text.charCodeAt(position + 1) !== Char.Equal)
      scanner.take(Token.Bang, position + 1);
    else scanner.scanToken(code, depth);
  }
  noteNewerFieldSyntax(scanner, start, quoting, scanner.comments.length > commentCount);
  scanner.closeDownTo(depth);
  if (text.charCodeAt(scanner.position) === Char.Colon) {
    scanner.take(Token.Colon, scanner.position + 1);
    scanTextAndFields(scanner, quoting, true);
  }
  const isClosed = text.charCodeAt(scanner.position) === Char.CloseBrace;
  if (!isClosed) scanner.fail(start, start + 1, 'This `{` in an f-string is never closed');
  scanner.takeCloser(scanner.position + (isClosed ? 1 : 0));
}

function noteNewerFieldSyntax(
  scanner: Scanner,
  start: number,
  { quotes }: Quoting,
  hasComment: boolean,
): void {
  const end = scanner.position;
  const field = scanner.text.slice(start, end);
  let feature: string;
  if (hasComment) feature = 'A comment';
  else if (field.includes(quotes)) feature = "Reusing the string's own quotes";
  else if (field.includes('\\')) feature = 'A backslash';
  else if (quotes.length === 1 && /[\r\n]/.test(field)) feature = 'A line break';
  else return;
  scanner.problems.push(versionProblem({ start, end }, `${feature} inside a field of an f-string`, 312));
}
