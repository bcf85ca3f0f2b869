/**
 * Recovery inside one phrase. tree-sitter's own recovery may swallow any amount of code, so a
 * rejected phrase is mended and offered again: `x = 1 +` gets an empty operand, and still binds `x`.
 */
import { isKeyword, isStatementKeyword, Token } from '../scanning/tokens';
import { OPERAND } from './pieces';
import { Frame, PIECE_SIZE, type Shape, shapeOf } from './shapes';

interface Piece {
  readonly symbol: Token;
  readonly from: number;
  readonly to: number;
}

/** What was wrong at a token. It is null when lowering the mended phrase will say it better. */
export type Fault = { readonly token: number; readonly expected: string | null } | null;

export interface Repair {
  readonly pieces: readonly number[];
  /** Empty when nothing could be saved. */
  readonly roots: readonly Shape[];
  readonly fault: Fault;
}

const MAX_SHORTENINGS = 12;
/** tree-sitter takes long to reject long phrases. */
const MAX_SHORTENED_PIECES = 200;

const PREFIXES = new Set([
  Token.Plus,
  Token.Minus,
  Token.Tilde,
  Token.Star,
  Token.DoubleStar,
  Token.Not,
  Token.Await,
  Token.Lambda,
  Token.Yield,
]);
const ASSIGNMENTS = new Set([Token.Equal, Token.AugmentedEqual, Token.Walrus]);

function isTrailer(symbol: Token): boolean {
  return symbol === Token.OpenParen || symbol === Token.OpenBracket;
}

/** Whether `symbol`, or the end if it is null, may follow `previous` with no operand between. */
function mayAdjoin(frame: Frame, previous: Token | null, symbol: Token | null, isInLambda: boolean): boolean {
  if (previous === Token.Dot)
    return frame === Frame.Statement && (symbol === Token.Dot || symbol === Token.Import);
  if (symbol === null)
    return (
      previous === Token.Comma ||
      previous === Token.Yield ||
      (previous === Token.Colon && frame === Frame.Indexes)
    );
  if (PREFIXES.has(symbol)) return true;
  if (symbol === Token.Colon) return isInLambda || frame === Frame.Indexes;
  if (frame === Frame.Parameters || isInLambda)
    return symbol === Token.Slash || previous === Token.Star || previous === Token.Slash;
  if (previous === Token.Comma)
    return symbol === Token.In || (symbol === Token.Equal && frame === Frame.Statement);
  if (previous === Token.Colon) return symbol === Token.Comma && frame === Frame.Indexes;
  if (previous === Token.From) return symbol === Token.Dot;
  return (
    (previous === Token.Not && symbol === Token.In) ||
    (previous === Token.Yield && symbol === Token.From) ||
    (previous === Token.Async && symbol === Token.For)
  );
}

/** Makes operands and operators alternate, by adding what is missing and reading stray keywords as names. */
function alternate(frame: Frame, pieces: readonly Piece[], end: number): { mended: Piece[]; fault: Fault } {
  const mended: Piece[] = [];
  let fault: Fault = null;
  let isLoopTarget = false;
  let isInLambda = false;
  const insert = (symbol: Token, token: number, expected: string): void => {
    fault ??= { token, expected };
    mended.push({ symbol, from: token, to: token });
  };
  const previous = (): Token | null => mended.at(-1)?.symbol ?? null;
  const followsOperand = (): boolean => previous() === OPERAND || isTrailer(previous() ?? Token.Junk);

  for (const [index, piece] of pieces.entries()) {
    let { symbol } = piece;
    const { from } = piece;
    if (symbol === Token.Junk || symbol === Token.Bang) {
      fault ??= { token: from, expected: null };
      continue;
    }
    const opensStatement =
      frame === Frame.Statement && index === 0 && (isStatementKeyword(symbol) || symbol === Token.From);
    const isLegalStart = opensStatement && symbol < Token.Def && !ASSIGNMENTS.has(pieces[1]?.symbol);
    if (
      !followsOperand() &&
      symbol !== OPERAND &&
      !isLegalStart &&
      !mayAdjoin(frame, previous(), symbol, isInLambda)
    ) {
      if (isKeyword(symbol) || isTrailer(symbol)) {
        fault ??= {
          token: from,
          expected: previous() === Token.Dot || opensStatement ? 'a name' : 'an expression',
        };
        symbol = OPERAND;
      } else insert(OPERAND, from, previous() === Token.Dot ? 'a name' : 'an expression');
    } else if (followsOperand() && symbol === OPERAND) {
      if (isLoopTarget) insert(Token.In, from, '`in`');
      else if (frame !== Frame.Statement) insert(Token.Comma, from, '`,` or an operator');
      else return { mended, fault: fault ?? { token: from, expected: 'the end of the statement' } };
      isLoopTarget = false;
    }
    if (symbol === Token.For || symbol === Token.In) isLoopTarget = symbol === Token.For;
    if (symbol === Token.Lambda || symbol === Token.Colon) isInLambda = symbol === Token.Lambda;
    mended.push({ ...piece, symbol });
  }
  if (mended.length > 0 && !followsOperand() && !mayAdjoin(frame, previous(), null, isInLambda)) {
    insert(OPERAND, end, previous() === Token.Dot ? 'a name' : 'an expression');
  }
  if (isLoopTarget) {
    insert(Token.In, end, '`in`');
    insert(OPERAND, end, 'an expression');
  }
  return { mended, fault };
}

/** Hides what stands before each `=` in one operand, so that lowering can say why it is no target. */
function hideTargets(frame: Frame, pieces: readonly Piece[]): Piece[] {
  const hidden: Piece[] = [];
  let targetStart = 0;
  for (const piece of pieces) {
    const endsTarget =
      ASSIGNMENTS.has(piece.symbol) || (piece.symbol === Token.Colon && frame === Frame.Statement);
    if (endsTarget && hidden.length > targetStart) {
      const [first] = hidden.splice(targetStart);
      hidden.push({ symbol: OPERAND, from: first.from, to: piece.from });
    }
    hidden.push(piece);
    if (endsTarget || (piece.symbol === Token.Comma && frame !== Frame.Statement))
      targetStart = hidden.length;
  }
  return hidden;
}

function attempt(frame: Frame, mended: readonly Piece[], fault: Fault): Repair | null {
  const pieces = mended.flatMap(({ symbol, from, to }) => [symbol, from, to]);
  const roots = mended.length > 0 ? shapeOf(frame, pieces) : null;
  return roots === null ? null : { pieces, roots, fault };
}

/** Mends a phrase that the grammar has rejected. It ends before the token `end`. */
export function repairPhrase(frame: Frame, flat: readonly number[], end: number): Repair {
  const pieces: Piece[] = [];
  for (let at = 0; at < flat.length; at += PIECE_SIZE)
    pieces.push({ symbol: flat[at], from: flat[at + 1], to: flat[at + 2] });
  const { mended, fault } = alternate(frame, pieces, end);
  let repair = attempt(frame, mended, fault);
  if (frame < Frame.Parameters && !isStatementKeyword(mended[0]?.symbol))
    repair ??= attempt(frame, hideTargets(frame, mended), fault);
  const longest = Math.min(mended.length - 1, MAX_SHORTENED_PIECES);
  for (let length = longest; repair === null && length > Math.max(0, longest - MAX_SHORTENINGS); length--) {
    const token = mended[length].from;
    repair = attempt(
      frame,
      mended.slice(0, length),
      fault !== null && fault.token <= token ? fault : { token, expected: null },
    );
  }
  return (
    repair ?? { pieces: [], roots: [], fault: fault ?? { token: pieces[0]?.from ?? end, expected: null } }
  );
}
