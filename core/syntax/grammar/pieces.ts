/**
 * Cuts a run of tokens into the pieces that tree-sitter sees. A piece is an operator, a keyword, the
 * brackets of a call or subscript, or an operand. An operand is a name, a literal, a bracketed
 * display, or a construct that the grammar gets wrong in place and that is therefore parsed apart:
 * an annotation, a default, or what follows `*` or `:=`.
 */
import { isOpener, isString, Token, type TokenList } from '../scanning/tokens';
import { Frame } from './shapes';

export const OPERAND = Token.Name;

/** The token after the name, literal or bracketed display that starts at `token`. */
export function atomEnd({ kinds, next }: TokenList, token: number, to: number): number {
  let end = next[token];
  if (isString(kinds[token])) while (end < to && isString(kinds[end])) end = next[end];
  return end;
}

/** A longer chain is left to the grammar, whose lowering knows the limit on nesting. */
const MAX_TRAILERS = 32;

/** The token after the attributes, calls and subscripts that follow an atom, which ends before `from`. */
export function trailersEnd({ kinds, next }: TokenList, from: number, to: number): number {
  let end = from;
  for (let count = 0; end < to && count < MAX_TRAILERS; count++) {
    const kind: Token = kinds[end];
    if (kind === Token.OpenParen || kind === Token.OpenBracket) end = next[end];
    else if (kind === Token.Dot && end + 1 < to && kinds[end + 1] === Token.Name) end += 2;
    else break;
  }
  return end;
}

export function startsAtom(kind: Token): boolean {
  return kind <= Token.OpenBrace;
}

/** Where the element of a list, or the side of an assignment, that starts at `from` ends. */
function elementEnd({ kinds, next }: TokenList, from: number, to: number, isLoopTarget: boolean): number {
  let lambdas = 0;
  for (let token = from; token < to; token = next[token]) {
    const kind: Token = kinds[token];
    if (kind === Token.Lambda) lambdas++;
    else if (kind === Token.Colon && lambdas-- === 0) return token;
    else if (lambdas > 0) continue;
    else if (kind === Token.Comma || kind === Token.Equal || kind === Token.AugmentedEqual) return token;
    else if (kind === Token.For || kind === Token.Async || (kind === Token.In && isLoopTarget)) return token;
  }
  return to;
}

/** The grammar would take a signed or complex number apart by the spelling of its operands. */
function numberPatternEnd({ kinds }: TokenList, token: number, to: number): number {
  let end = kinds[token] === Token.Minus || kinds[token] === Token.Plus ? token + 1 : token;
  if (end === to || kinds[end++] !== Token.Number) return token;
  const isComplex =
    end + 1 < to &&
    (kinds[end] === Token.Plus || kinds[end] === Token.Minus) &&
    kinds[end + 1] === Token.Number;
  return isComplex ? end + 2 : end;
}

/** The brackets of `from m import (a, b)` hold no phrase of their own, and its `...` is dots. */
function cutImport({ kinds }: TokenList, from: number, to: number): number[] {
  const pieces: number[] = [];
  let end = to;
  for (let token = from; token < end; token++) {
    const kind: Token = kinds[token];
    const opensNames =
      kind === Token.OpenParen && kinds[token - 1] === Token.Import && kinds[from] === Token.From;
    if (opensNames && end === to && kinds[to - 1] === Token.CloseParen) end--;
    else
      pieces.push(kind === Token.Ellipsis ? Token.Dot : isOpener(kind) ? Token.Junk : kind, token, token + 1);
  }
  return pieces;
}

/**
 * The pieces, in the flat form that `shapeOf` takes. With `foldsTrailers`, `a.b(c)` is one operand,
 * which leaves far fewer shapes to parse.
 */
export function cutPieces(
  tokens: TokenList,
  frame: Frame,
  from: number,
  to: number,
  foldsTrailers: boolean,
): number[] {
  const { kinds } = tokens;
  if (frame === Frame.Statement && (kinds[from] === Token.From || kinds[from] === Token.Import))
    return cutImport(tokens, from, to);
  const isPattern = frame >= Frame.Patterns;
  const pieces: number[] = [];
  let followsOperand = false;
  let isLoopTarget = false;
  let lambdas = 0;
  for (let token = from; token < to;) {
    const kind: Token = kinds[token];
    let end = isPattern ? numberPatternEnd(tokens, token, to) : token;
    if (end === token && startsAtom(kind)) end = atomEnd(tokens, token, to);
    if (end > token) {
      const isTrailer = followsOperand && (kind === Token.OpenParen || kind === Token.OpenBracket);
      if (foldsTrailers && !isTrailer && kinds[token - 1] !== Token.Dot) end = trailersEnd(tokens, end, to);
      pieces.push(isTrailer ? kind : OPERAND, token, end);
      followsOperand = true;
      token = end;
      continue;
    }
    pieces.push(kind, token, ++token);
    end = token;
    switch (kind) {
      case Token.Lambda:
        lambdas++;
        break;
      case Token.For:
      case Token.In:
        isLoopTarget = kind === Token.For;
        break;
      case Token.Star:
      case Token.DoubleStar:
        if (!followsOperand && lambdas === 0 && frame < Frame.Parameters)
          end = elementEnd(tokens, token, to, isLoopTarget);
        break;
      case Token.Walrus:
        end = elementEnd(tokens, token, to, false);
        break;
      case Token.Colon:
        if (lambdas > 0) lambdas--;
        else if (frame === Frame.Statement) end = tokens.find(Token.Equal, token, to);
        else if (frame === Frame.Parameters) end = elementEnd(tokens, token, to, false);
        break;
      case Token.Equal:
        if (frame >= Frame.Parameters) end = tokens.find(Token.Comma, token, to);
        break;
    }
    followsOperand = end > token;
    if (followsOperand) pieces.push(OPERAND, token, end);
    token = end;
  }
  return pieces;
}
