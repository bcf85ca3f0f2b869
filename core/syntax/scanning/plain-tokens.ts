/** Nine tokens in ten need no context and cannot be wrong. One small loop, which V8 soon optimises, scans those. */
import { MAX_BRACKET_DEPTH } from '../limits';
import { Char } from './characters';
import { closerOf, Token, type TokenList } from './tokens';
import { wordAt } from './words';

/** In this order, a character can be part of a word up to `Digit`, and changes a word's meaning up to `Prefixed`. */
enum Sort {
  Letter,
  Digit,
  /** A quote, or a character beyond ASCII. */
  Prefixed,
  Space,
  Other,
}

function sortOf(character: string): Sort {
  if (/[a-z_]/i.test(character)) return Sort.Letter;
  if (/\d/.test(character)) return Sort.Digit;
  if (character === ' ') return Sort.Space;
  return character === '"' || character === "'" ? Sort.Prefixed : Sort.Other;
}

const SORTS = Uint8Array.from({ length: Char.FirstNonAscii }, (_, code) => sortOf(String.fromCharCode(code)));

/** The token that this character is on its own, given the next one. `Junk` when it takes more thought. */
function punctuationOf(code: Char, following: Char): Token {
  switch (code) {
    case Char.Comma:
      return Token.Comma;
    case Char.OpenParen:
      return Token.OpenParen;
    case Char.CloseParen:
      return Token.CloseParen;
    case Char.OpenBracket:
      return Token.OpenBracket;
    case Char.CloseBracket:
      return Token.CloseBracket;
    case Char.Dot:
      return following > Char.Nine ? Token.Dot : Token.Junk;
    case Char.Colon:
      return following === Char.Equal ? Token.Junk : Token.Colon;
    case Char.Equal:
      return following === Char.Equal ? Token.Junk : Token.Equal;
    default:
      return Token.Junk;
  }
}

/** Returns where the first thing starts that it leaves to the scanner. `open` holds the open brackets. */
export function scanPlainTokens(text: string, from: number, tokens: TokenList, open: number[]): number {
  // The last character is left alone, so that there is always one to look at after a token.
  const last = text.length - 1;
  let start = from;
  while (start < last) {
    const code = text.charCodeAt(start);
    const sort: Sort = code < Char.FirstNonAscii ? SORTS[code] : Sort.Prefixed;
    let end = start + 1;
    if (sort === Sort.Letter) {
      let following = Sort.Letter;
      for (; end <= last; end++) {
        const next = text.charCodeAt(end);
        following = next < Char.FirstNonAscii ? SORTS[next] : Sort.Prefixed;
        if (following > Sort.Digit) break;
      }
      if (following <= Sort.Prefixed) break;
      const { kind, name } = wordAt(text, start, end);
      tokens.add(kind, start, end, name);
    } else if (sort !== Sort.Space) {
      const kind = punctuationOf(code, text.charCodeAt(end));
      if (kind === Token.Junk) break;
      if (kind === Token.OpenParen || kind === Token.OpenBracket) {
        if (open.length >= MAX_BRACKET_DEPTH) break;
        open.push(tokens.count);
      } else if (kind === Token.CloseParen || kind === Token.CloseBracket) {
        const opener = open.length > 0 ? open[open.length - 1] : -1;
        if (opener < 0 || closerOf(tokens.kinds[opener]) !== kind) break;
        open.pop();
        tokens.next[opener] = tokens.count + 1;
      }
      tokens.add(kind, start, end, '');
    }
    start = end;
  }
  return start;
}
