/**
 * Tells from tokens alone whether parsing a function's body can wait until something asks for it. It cannot
 * when the body may hold what is asked of every function: an import, `global` or `nonlocal`, an assignment to
 * an attribute of the receiver, or the `yield` of an asynchronous generator. A placeholder is not worth skipping.
 */
import { type Expression, NodeKind, type Statement, StringForm } from '../ast';
import { type LogicalLine, Token, type TokenList } from '../scanning/tokens';
import type { Lowering } from './context';

const PLACEHOLDERS = new Set([Token.Pass, Token.Ellipsis, Token.String, Token.Raise]);

/** What a function's header says about the ways in which its body can matter. */
export interface FunctionHead {
  /** The name of the first parameter. */
  readonly receiver: string | null;
  /** Only for such a function does a `yield` change what callers get. */
  readonly isAsync: boolean;
}

/** The dot may be that of `receiver.name`, with nothing after the name that would make it a mere read. */
function isOwnAttribute(
  { kinds, names }: TokenList,
  dot: number,
  to: number,
  receiver: string | null,
): boolean {
  const following: Token | null = dot + 2 < to ? kinds[dot + 2] : null;
  if (following === Token.Dot || following === Token.OpenParen || following === Token.OpenBracket)
    return false;
  return kinds[dot - 1] === Token.CloseParen || names[dot - 1] === receiver;
}

function reachesOut(
  tokens: TokenList,
  { from, to }: LogicalLine,
  { receiver, isAsync }: FunctionHead,
): boolean {
  const { kinds, next } = tokens;
  let firstDot = to;
  let inTarget = false;
  for (let token = from; token < to; token++) {
    const kind = kinds[token];
    if (kind === Token.Global || kind === Token.Nonlocal || kind === Token.Import) return true;
    if (kind === Token.Yield && isAsync) return true;
    if (kind === Token.For || kind === Token.As || kind === Token.Del) inTarget = true;
    else if (kind === Token.In) inTarget = false;
    else if (kind === Token.Dot && isOwnAttribute(tokens, token, to, receiver)) {
      if (inTarget) return true;
      firstDot = Math.min(firstDot, token);
    }
  }
  if (firstDot === to) return false;
  for (let token = from; token < to; token = next[token]) {
    const kind = kinds[token];
    const assigns =
      kind === Token.Equal || kind === Token.AugmentedEqual || (kind === Token.Colon && token + 1 < to);
    if (assigns && firstDot < token) return true;
  }
  return false;
}

export function canWait(tokens: TokenList, body: readonly LogicalLine[], head: FunctionHead): boolean {
  return (
    body.some(({ from }) => !PLACEHOLDERS.has(tokens.kinds[from])) &&
    body.every((line) => !line.isFaulty && !reachesOut(tokens, line, head))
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
