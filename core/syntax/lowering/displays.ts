/** Tuples, lists, sets, dicts and their comprehensions. `from` is the opening bracket, `to` the token after the closing one. */
import { Access, type Comprehension, type DictItem, type Expression, NodeKind } from '../ast';
import { Form, Frame, isDictItem, type Shape } from '../grammar/shapes';
import { Token } from '../scanning/tokens';
import { type Lowering, NOTHING, type Phrase, trimmed } from './context';
import { lowerExpression } from './expressions';
import { Permit } from './permits';

export const ELEMENT = Permit.Expression | Permit.Named | Permit.Star;

export function isComprehension({ roots }: Phrase): boolean {
  return roots.length > 1 && roots[1].form === Form.for_in_clause;
}

function bindsLoosely(node: Expression): boolean {
  const { kind } = node;
  if (kind === NodeKind.UnaryOp) return node.operator === 'not';
  return (
    kind === NodeKind.BoolOp ||
    kind === NodeKind.Compare ||
    kind === NodeKind.IfExp ||
    kind === NodeKind.Lambda
  );
}

function lowerElements(
  cx: Lowering,
  phrase: Phrase,
  items: readonly Shape[],
  permits: Permit,
  access: Access,
): readonly Expression[] {
  if (items.length === 0) return NOTHING;
  const elements = items.map((item) => lowerExpression(cx, phrase, item, permits, access));
  for (const element of elements) {
    if (
      element.kind === NodeKind.Starred &&
      element.end === element.value.end &&
      bindsLoosely(element.value)
    ) {
      cx.fail(element.value, 'What is unpacked needs parentheses here');
    }
  }
  if (access === Access.Store) {
    const second = elements.filter(({ kind }) => kind === NodeKind.Starred).at(1);
    if (second !== undefined) cx.reject(second, 'An assignment can have only one starred target');
  }
  return elements;
}

export function lowerTuple(
  cx: Lowering,
  phrase: Phrase,
  items: readonly Shape[],
  from: number,
  to: number,
  parenthesized: boolean,
  permits: Permit,
  access: Access,
): Expression {
  const id = cx.id();
  const elements = lowerElements(cx, phrase, items, permits, access);
  return {
    kind: NodeKind.Tuple,
    id,
    start: cx.start(from, to),
    end: cx.end(to),
    elements,
    access,
    parenthesized,
  };
}

export function lowerParenthesized(cx: Lowering, from: number, to: number, access: Access): Expression {
  if (cx.kind(from + 1) === Token.Yield) {
    // In parentheses the grammar reads `yield a, b` as a tuple that starts with `yield a`.
    const statement = cx.parse(Frame.Statement, from + 1, to - 1);
    const [yielded, ...rest] = statement.roots.at(0)?.children ?? [];
    if (yielded?.form === Form.yield && rest.length === 0 && statement.to(yielded) === to - 1)
      return lowerExpression(cx, statement, yielded, Permit.Yield, access);
  }
  const phrase = cx.parse(Frame.Elements, from + 1, to - 1);
  const { roots } = phrase;
  if (isComprehension(phrase)) return lowerComprehension(cx, NodeKind.Generator, phrase, from, to);
  if (roots.length === 0 && to - from > 2) return cx.invalid(from, to);
  if (roots.length === 1 && phrase.symbolOf(roots[0].to) !== Token.Comma) {
    return lowerExpression(cx, phrase, roots[0], Permit.Expression | Permit.Named | Permit.Yield, access);
  }
  return lowerTuple(cx, phrase, roots, from, to, true, ELEMENT, access);
}

export function lowerList(cx: Lowering, from: number, to: number, access: Access): Expression {
  const phrase = cx.parse(Frame.Elements, from + 1, to - 1);
  if (isComprehension(phrase)) return lowerComprehension(cx, NodeKind.ListComp, phrase, from, to);
  const id = cx.id();
  const elements = lowerElements(cx, phrase, phrase.roots, ELEMENT, access);
  return { kind: NodeKind.List, id, start: cx.start(from, to), end: cx.end(to), elements, access };
}

/** `{**mapping for mapping in mappings}`, which the grammar lacks. Without its `**`, it reads like a generator. */
function lowerUnpackingComprehension(cx: Lowering, from: number, to: number): Expression | null {
  if (cx.kind(from + 1) !== Token.DoubleStar || cx.tokens.find(Token.For, from + 2, to - 1) === to - 1)
    return null;
  const phrase = cx.parse(Frame.Elements, from + 2, to - 1);
  if (!isComprehension(phrase)) {
    cx.unexpected(cx.tokens.find(Token.For, from + 2, to - 1), null);
    return cx.invalid(from, to);
  }
  const id = cx.id();
  const { start, end } = cx.span(from, to);
  const value = lowerExpression(cx, phrase, phrase.roots[0], Permit.Expression);
  cx.needs(315, cx.span(from + 1, phrase.to(phrase.roots[0])), 'Unpacking in a comprehension');
  return {
    kind: NodeKind.DictComp,
    id,
    start,
    end,
    key: null,
    value,
    generators: lowerGenerators(cx, phrase),
  };
}

export function lowerBraces(cx: Lowering, from: number, to: number): Expression {
  const unpacking = lowerUnpackingComprehension(cx, from, to);
  if (unpacking) return unpacking;
  const phrase = cx.parse(Frame.Braces, from + 1, to - 1);
  const { roots } = phrase;
  const { start, end } = cx.span(from, to);
  if (roots.length > 0 && !isDictItem(roots[0])) {
    const named = roots.find(({ form }) => form === Form.named_expression);
    if (named !== undefined)
      cx.needs(309, cx.span(phrase.from(named), phrase.to(named)), 'A `:=` without parentheses in a set');
    if (isComprehension(phrase)) return lowerComprehension(cx, NodeKind.SetComp, phrase, from, to);
    return {
      kind: NodeKind.Set,
      id: cx.id(),
      start,
      end,
      elements: lowerElements(cx, phrase, roots, ELEMENT, Access.Load),
    };
  }
  const id = cx.id();
  if (!isComprehension(phrase))
    return {
      kind: NodeKind.Dict,
      id,
      start,
      end,
      items: roots.map((item) => lowerDictItem(cx, phrase, item)),
    };
  const [key, value] = roots[0].children.map((child) =>
    lowerExpression(cx, phrase, child, Permit.Expression),
  );
  return { kind: NodeKind.DictComp, id, start, end, key, value, generators: lowerGenerators(cx, phrase) };
}

function lowerDictItem(cx: Lowering, phrase: Phrase, { form, children }: Shape): DictItem {
  const first = lowerExpression(cx, phrase, children[0], Permit.Expression);
  return form === Form.pair
    ? { key: first, value: lowerExpression(cx, phrase, children[1], Permit.Expression) }
    : { key: null, value: first };
}

export function lowerComprehension(
  cx: Lowering,
  kind: NodeKind.ListComp | NodeKind.SetComp | NodeKind.Generator,
  phrase: Phrase,
  from: number,
  to: number,
): Expression {
  const id = cx.id();
  const element = lowerExpression(cx, phrase, phrase.roots[0], ELEMENT);
  if (element.kind === NodeKind.Starred) cx.needs(315, element, 'Unpacking in a comprehension');
  return {
    kind,
    id,
    start: cx.start(from, to),
    end: cx.end(to),
    element,
    generators: lowerGenerators(cx, phrase),
  };
}

function lowerGenerators(cx: Lowering, phrase: Phrase): readonly Comprehension[] {
  const { roots } = phrase;
  const generators: Comprehension[] = [];
  for (let next = 1; next < roots.length;) {
    const clause = roots[next++];
    const id = cx.id();
    const [targetShape, iterableShape] = clause.children;
    const target = lowerExpression(cx, phrase, targetShape, Permit.Tuple, Access.Store);
    const iterable = lowerExpression(cx, phrase, iterableShape, Permit.Operand);
    if (iterableShape.to < clause.to) {
      cx.fail(
        cx.span(phrase.from(roots[0]), phrase.to(clause)),
        'A comprehension needs brackets of its own before a comma',
      );
    }
    const conditions: Expression[] = [];
    for (; next < roots.length && roots[next].form === Form.if_clause; next++) {
      conditions.push(lowerExpression(cx, phrase, roots[next].children[0], Permit.Operand));
    }
    const { start, end } = cx.span(phrase.from(clause), phrase.to(roots[next - 1]));
    const isAsync = phrase.symbolOf(clause.from) === Token.Async;
    if (isAsync) cx.restrictedOffsets.push(start);
    if (conditions.length > 0) cx.testOffsets.push(start);
    generators.push({
      kind: NodeKind.Comprehension,
      id,
      start,
      end,
      isAsync,
      target,
      iterable,
      conditions: trimmed(conditions),
    });
  }
  return trimmed(generators);
}
