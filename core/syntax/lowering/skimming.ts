/**
 * Tells from tokens alone whether a function's body can matter to another file. It can when it
 * yields, binds a global or an attribute, or only stands in for an implementation. In doubt it matters.
 */
import { type Expression, NodeKind, type Statement, StringForm } from '../ast';
import { type LogicalLine, Token, type TokenList } from '../scanning/tokens';
import type { Lowering } from './context';

const PLACEHOLDERS = new Set([Token.Pass, Token.Ellipsis, Token.String, Token.Raise]);

function reachesOut({ kinds, next }: TokenList, { from, to }: LogicalLine): boolean {
  let firstDot = to;
  let inTarget = false;
  for (let token = from; token < to; token++) {
    const kind = kinds[token];
    if (kind === Token.Yield || kind === Token.Global) return true;
    if (kind === Token.For || kind === Token.As || kind === Token.Del) inTarget = true;
    else if (kind === Token.In) inTarget = false;
    else if (kind === Token.Dot && inTarget) return true;
    else if (kind === Token.Dot) firstDot = Math.min(firstDot, token);
  }
  for (let token = from; token < to; token = next[token]) {
    const kind = kinds[token];
    const assigns =
      kind === Token.Equal || kind === Token.AugmentedEqual || (kind === Token.Colon && token + 1 < to);
    if (assigns && firstDot < token) return true;
  }
  return false;
}

export function isSelfContained(tokens: TokenList, body: readonly LogicalLine[]): boolean {
  return (
    body.some(({ from }) => !PLACEHOLDERS.has(tokens.kinds[from])) &&
    body.every((line) => !line.isFaulty && !reachesOut(tokens, line))
  );
}

/** A string that stands alone on its line, without its text. */
export function blankDocstring(cx: Lowering, { from, to }: LogicalLine): Statement {
  const { start, end } = cx.span(from, to);
  const id = cx.id();
  const value: Expression = {
    kind: NodeKind.Str,
    id: cx.id(),
    start,
    end,
    value: '',
    form: StringForm.Plain,
  };
  return { kind: NodeKind.ExpressionStatement, id, start, end, value };
}
