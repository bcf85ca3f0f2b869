/** What stands between the brackets of a call or a subscript. */
import { Access, type Expression, type Keyword, NodeKind } from '../ast';
import { Form, Frame, type Shape } from '../grammar/shapes';
import { Token } from '../scanning/tokens';
import { type Lowering, NOTHING, type Phrase, trimmed } from './context';
import { ELEMENT, isComprehension, lowerComprehension } from './displays';
import { expressionIn, lowerExpression } from './expressions';
import { Permit } from './permits';

interface Arguments {
  readonly args: readonly Expression[];
  readonly keywords: readonly Keyword[];
}

export const NO_ARGUMENTS: Arguments = { args: NOTHING, keywords: NOTHING };

export function lowerArguments(cx: Lowering, opener: number): Arguments {
  const to = cx.tokens.next[opener];
  if (to === opener + 2) return NO_ARGUMENTS;
  const phrase = cx.parse(Frame.Arguments, opener + 1, to - 1);
  if (isComprehension(phrase))
    return { args: [lowerComprehension(cx, NodeKind.Generator, phrase, opener, to)], keywords: NOTHING };
  if (phrase.roots.length === 0) return { args: [cx.invalid(opener + 1, to - 1)], keywords: NOTHING };
  const args: Expression[] = [];
  const keywords: Keyword[] = [];
  let followsMapping = false;
  for (const shape of phrase.roots) {
    if (shape.form === Form.keyword_argument || shape.form === Form.dictionary_splat) {
      keywords.push(lowerKeyword(cx, phrase, shape));
      followsMapping ||= shape.form === Form.dictionary_splat;
      continue;
    }
    const argument = lowerExpression(cx, phrase, shape, ELEMENT);
    if (followsMapping) cx.fail(argument, 'A positional argument cannot follow `**` unpacking');
    else if (keywords.length > 0 && argument.kind !== NodeKind.Starred)
      cx.fail(argument, 'A positional argument cannot follow a keyword argument');
    args.push(argument);
  }
  if (keywords.length > 1)
    cx.rejectRepeats(
      keywords.map(({ name }) => name),
      'keyword argument',
    );
  return { args: trimmed(args), keywords: trimmed(keywords) };
}

function lowerKeyword(cx: Lowering, phrase: Phrase, shape: Shape): Keyword {
  const from = phrase.from(shape);
  const to = phrase.to(shape);
  const { children } = shape;
  const id = cx.id();
  const name = shape.form === Form.keyword_argument ? cx.boundName(from, phrase.to(children[0])) : null;
  const value = lowerExpression(cx, phrase, children[children.length - 1], Permit.Expression);
  return { kind: NodeKind.Keyword, id, start: cx.start(from, to), end: cx.end(to), name, value };
}

export function lowerIndex(cx: Lowering, opener: number): Expression {
  const from = opener + 1;
  const to = cx.tokens.next[opener] - 1;
  if (to === from || (to === from + 1 && cx.kind(from) !== Token.Colon))
    return expressionIn(cx, from, to, Permit.Operand);
  const phrase = cx.parse(Frame.Indexes, from, to);
  const { roots } = phrase;
  if (roots.length === 0) return cx.invalid(from, to);
  const elements = roots.map((shape) => {
    const element =
      shape.form === Form.slice ? lowerSlice(cx, phrase, shape) : lowerExpression(cx, phrase, shape, ELEMENT);
    if (element.kind === NodeKind.Starred) cx.needs(311, element, 'Unpacking in a subscript');
    if (shape.form === Form.named_expression)
      cx.needs(309, element, 'A `:=` without parentheses in a subscript');
    return element;
  });
  if (phrase.symbolOf(roots[0].to) !== Token.Comma && elements[0].kind !== NodeKind.Starred)
    return elements[0];
  const { start, end } = cx.span(from, to);
  return {
    kind: NodeKind.Tuple,
    id: cx.id(),
    start,
    end,
    elements,
    access: Access.Load,
    parenthesized: false,
  };
}

function lowerSlice(cx: Lowering, phrase: Phrase, shape: Shape): Expression {
  const id = cx.id();
  const bounds: (Expression | null)[] = [null, null, null];
  let colons = 0;
  let piece = shape.from;
  for (const child of shape.children) {
    colons += child.from - piece;
    piece = child.to;
    bounds[colons] = lowerExpression(cx, phrase, child, Permit.Expression);
  }
  const { start, end } = cx.span(phrase.from(shape), phrase.to(shape));
  return { kind: NodeKind.Slice, id, start, end, lower: bounds[0], upper: bounds[1], step: bounds[2] };
}
