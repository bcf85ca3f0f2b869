import { type Access, type Expression, NodeKind } from '../ast';
import { Token } from '../scanning/tokens';
import type { Lowering } from './context';
import { lowerBraces, lowerList, lowerParenthesized } from './displays';
import { lowerName } from './expressions';
import { lowerStrings } from './strings';

/** Lowers a name, a literal or a bracketed display: the tokens `from` up to `to`. */
export function lowerAtom(cx: Lowering, from: number, to: number, access: Access): Expression {
  const token = cx.kind(from);
  const start = cx.start(from, to);
  const end = cx.end(to);
  switch (token) {
    case Token.Name:
      return lowerName(cx, from, access);
    case Token.Number:
      return lowerNumber(cx, from, start, end);
    case Token.True:
    case Token.False:
      return { kind: NodeKind.Bool, id: cx.id(), start, end, value: token === Token.True };
    case Token.None:
      return { kind: NodeKind.None, id: cx.id(), start, end };
    case Token.Ellipsis:
      return { kind: NodeKind.Ellipsis, id: cx.id(), start, end };
    case Token.String:
    case Token.FStringStart:
      return lowerStrings(cx, from, to);
    case Token.OpenParen:
      return lowerParenthesized(cx, from, to, access);
    case Token.OpenBracket:
      return lowerList(cx, from, to, access);
    case Token.OpenBrace:
      return lowerBraces(cx, from, to);
    default:
      // An IPython escape, of whose value nothing is known.
      return cx.invalid(from, to);
  }
}

function lowerNumber(cx: Lowering, token: number, start: number, end: number): Expression {
  const id = cx.id();
  const spelling = cx.spelling(token);
  const digits = spelling.includes('_') ? spelling.replaceAll('_', '') : spelling;
  if (/^\d+$|^0[box]/i.test(digits)) return { kind: NodeKind.Int, id, start, end, value: BigInt(digits) };
  if (/j$/i.test(digits)) return { kind: NodeKind.Complex, id, start, end, imaginary: parseFloat(digits) };
  return { kind: NodeKind.Float, id, start, end, value: parseFloat(digits) };
}
