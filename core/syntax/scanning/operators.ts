import { Char } from './characters';
import type { Scanner } from './scanner';
import { closerOf, Token } from './tokens';

/** An operator of some width, or its augmented assignment when `=` follows. */
function arithmetic(scanner: Scanner, kind: Token, width: number): void {
  const end = scanner.position + width;
  if (scanner.text.charCodeAt(end) === Char.Equal) scanner.take(Token.AugmentedEqual, end + 1);
  else scanner.take(kind, end);
}

function closeBracket(scanner: Scanner, kind: Token, floor: number): void {
  const { open, tokens, position, text } = scanner;
  let depth = open.length;
  while (depth > floor && closerOf(tokens.kinds[open[depth - 1]]) !== kind) depth--;
  if (depth < open.length || depth === floor) {
    const fault =
      open.length === floor
        ? 'closes nothing'
        : `does not match the open \`${text[tokens.starts[open[open.length - 1]]]}\``;
    scanner.fail(position, position + 1, `This \`${text[position]}\` ${fault}`);
    if (open.length === floor) return void scanner.take(Token.Junk, position + 1);
    if (depth > floor) scanner.closeDownTo(depth);
  }
  scanner.takeCloser(position + 1);
}

/** Scans the operator or bracket that starts with the character `code`. */
export function scanOperator(scanner: Scanner, code: Char, floor: number): void {
  const { text, position } = scanner;
  const end = position + 1;
  const second: Char = end < text.length ? text.charCodeAt(end) : Char.Space;
  switch (code) {
    case Char.OpenParen:
      return scanner.takeOpener(Token.OpenParen, end);
    case Char.OpenBracket:
      return scanner.takeOpener(Token.OpenBracket, end);
    case Char.OpenBrace:
      return scanner.takeOpener(Token.OpenBrace, end);
    case Char.CloseParen:
      return closeBracket(scanner, Token.CloseParen, floor);
    case Char.CloseBracket:
      return closeBracket(scanner, Token.CloseBracket, floor);
    case Char.CloseBrace:
      return closeBracket(scanner, Token.CloseBrace, floor);
    case Char.Comma:
      return void scanner.take(Token.Comma, end);
    case Char.Semicolon:
      return void scanner.take(Token.Semicolon, end);
    case Char.Tilde:
      return void scanner.take(Token.Tilde, end);
    case Char.Dot:
      if (second === Char.Dot && text.charCodeAt(end + 1) === Char.Dot)
        return void scanner.take(Token.Ellipsis, end + 2);
      return void scanner.take(Token.Dot, end);
    case Char.Colon:
      return void (second === Char.Equal
        ? scanner.take(Token.Walrus, end + 1)
        : scanner.take(Token.Colon, end));
    case Char.Equal:
      return void (second === Char.Equal
        ? scanner.take(Token.Comparison, end + 1)
        : scanner.take(Token.Equal, end));
    case Char.Bang:
      return second === Char.Equal ? void scanner.take(Token.Comparison, end + 1) : scanner.takeJunk();
    case Char.Less:
    case Char.Greater:
      if (second === code) return arithmetic(scanner, Token.Shift, 2);
      return void scanner.take(Token.Comparison, second === Char.Equal ? end + 1 : end);
    case Char.Minus:
      return second === Char.Greater
        ? void scanner.take(Token.Arrow, end + 1)
        : arithmetic(scanner, Token.Minus, 1);
    case Char.Star:
      return second === code ? arithmetic(scanner, Token.DoubleStar, 2) : arithmetic(scanner, Token.Star, 1);
    case Char.Slash:
      return second === code
        ? arithmetic(scanner, Token.DoubleSlash, 2)
        : arithmetic(scanner, Token.Slash, 1);
    case Char.Plus:
      return arithmetic(scanner, Token.Plus, 1);
    case Char.Percent:
      return arithmetic(scanner, Token.Percent, 1);
    case Char.At:
      return arithmetic(scanner, Token.At, 1);
    case Char.Pipe:
      return arithmetic(scanner, Token.Pipe, 1);
    case Char.Caret:
      return arithmetic(scanner, Token.Caret, 1);
    case Char.Ampersand:
      return arithmetic(scanner, Token.Ampersand, 1);
    default:
      return scanner.takeJunk();
  }
}
