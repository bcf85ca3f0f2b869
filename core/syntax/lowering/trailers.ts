import { Access, type Expression, NodeKind } from '../ast';
import { Token } from '../scanning/tokens';
import { lowerArguments, lowerIndex } from './arguments';
import { lowerAtom } from './atoms';
import type { Lowering } from './context';

/** Lowers an atom with the attributes, calls and subscripts that `trailersEnd` found after it. */
export function lowerTrailers(
  cx: Lowering,
  from: number,
  afterAtom: number,
  to: number,
  access: Access,
): Expression {
  const { kinds, next } = cx.tokens;
  const start = cx.start(from, to);
  let value = lowerAtom(cx, from, afterAtom, Access.Load);
  for (let token = afterAtom; token < to;) {
    const kind: Token = kinds[token];
    const after = kind === Token.Dot ? token + 2 : next[token];
    const id = cx.id();
    const end = cx.end(after);
    const own = after === to ? access : Access.Load;
    if (kind === Token.Dot) {
      value = {
        kind: NodeKind.Attribute,
        id,
        start,
        end,
        value,
        attribute: cx.identifier(token + 1, after),
        access: own,
      };
    } else if (kind === Token.OpenParen) {
      const { args, keywords } = lowerArguments(cx, token);
      value = { kind: NodeKind.Call, id, start, end, callee: value, args, keywords };
    } else
      value = { kind: NodeKind.Subscript, id, start, end, value, index: lowerIndex(cx, token), access: own };
    token = after;
  }
  return value;
}
