import {
  Access,
  type BinaryOperator,
  type CompareOperator,
  type Expression,
  type Name,
  NodeKind,
  type UnaryOperator,
} from '../ast';
import { atomEnd, startsAtom, trailersEnd } from '../grammar/pieces';
import { Form, Frame, type Shape } from '../grammar/shapes';
import { MAX_CHAIN_LENGTH, MAX_EXPRESSION_DEPTH } from '../limits';
import { isKeyword, Token } from '../scanning/tokens';
import { lowerArguments, lowerIndex } from './arguments';
import { lowerAtom } from './atoms';
import { type Lowering, NOTHING, type Phrase } from './context';
import { lowerTuple } from './displays';
import { lowerParameters } from './parameters';
import { Permit } from './permits';
import { lowerTrailers } from './trailers';

/** Lowers the tokens `from` up to `to` as one expression. */
export function expressionIn(
  cx: Lowering,
  from: number,
  to: number,
  permits: Permit,
  access = Access.Load,
): Expression {
  if (from === to) {
    cx.unexpected(from, 'an expression');
    return cx.invalid(from, to);
  }
  if (startsAtom(cx.tokens.kinds[from])) {
    const afterAtom = atomEnd(cx.tokens, from, to);
    if (afterAtom === to) return checkTarget(cx, lowerAtom(cx, from, to, access), access);
    if (trailersEnd(cx.tokens, afterAtom, to) === to)
      return checkTarget(cx, lowerTrailers(cx, from, afterAtom, to, access), access);
  }
  const phrase = cx.parse(Frame.Elements, from, to);
  const { roots } = phrase;
  if (roots.length === 0) return cx.invalid(from, to);
  if (roots[1]?.form === Form.for_in_clause) {
    cx.fail(cx.span(from, to), 'A generator expression needs parentheses here');
    return cx.invalid(from, to);
  }
  return lowerExpressionList(cx, phrase, roots, to, permits, access);
}

/** One expression, or a tuple without parentheses if commas follow. It ends before the token `to`. */
export function lowerExpressionList(
  cx: Lowering,
  phrase: Phrase,
  items: readonly Shape[],
  to: number,
  permits: Permit,
  access: Access,
): Expression {
  if (phrase.symbolOf(items[0].to) !== Token.Comma)
    return lowerExpression(cx, phrase, items[0], permits, access);
  const from = phrase.from(items[0]);
  if ((permits & Permit.Tuple) === 0) cx.fail(cx.span(from, to), 'A tuple needs parentheses here');
  return lowerTuple(
    cx,
    phrase,
    items,
    from,
    to,
    false,
    (permits & Permit.Named) | Permit.Expression | Permit.Star,
    access,
  );
}

export function lowerExpression(
  cx: Lowering,
  phrase: Phrase,
  shape: Shape,
  permits: Permit,
  access = Access.Load,
): Expression {
  const from = phrase.from(shape);
  const to = phrase.to(shape);
  const first: Token = cx.tokens.kinds[from];
  if (shape.form === Form.identifier && to === from + 1 && (first === Token.Name || isKeyword(first))) {
    if (first !== Token.Name) cx.unexpected(from, 'an expression');
    return lowerName(cx, from, access);
  }
  if (cx.expressionDepth >= MAX_EXPRESSION_DEPTH) {
    cx.fail(
      cx.span(from, to),
      `This expression nests more than ${MAX_EXPRESSION_DEPTH} levels deep, so it is not checked`,
    );
    return cx.invalid(from, to);
  }
  cx.expressionDepth++;
  const node =
    shape.form === Form.identifier
      ? expressionIn(cx, from, to, permits, access)
      : checkTarget(cx, lowerCompound(cx, phrase, shape, permits, access), access);
  cx.expressionDepth--;
  return node;
}

export function lowerName(cx: Lowering, token: number, access: Access): Name {
  const name = cx.tokens.names[token];
  const node: Name = {
    kind: NodeKind.Name,
    id: cx.id(),
    start: cx.start(token, token + 1),
    end: cx.end(token + 1),
    name,
    access,
  };
  if (access !== Access.Load) cx.checkBindable(node);
  return node;
}

function checkTarget(cx: Lowering, node: Expression, access: Access): Expression {
  if (
    access === Access.Load ||
    ('access' in node && !(node.kind === NodeKind.Starred && access === Access.Delete))
  )
    return node;
  const action = access === Access.Store ? 'assigned to' : 'deleted';
  cx.fail(node, `Only a name, an attribute, a subscript, or a tuple or list of those can be ${action}`);
  return node;
}

function demand(cx: Lowering, node: Expression, permits: Permit, needed: Permit, what: string): Expression {
  if ((permits & needed) === 0) cx.fail(node, `${what} needs parentheses here`);
  if (needed !== Permit.Expression) checkRestriction(cx, node, what);
  return node;
}

function checkRestriction(cx: Lowering, node: Expression, what: string): void {
  cx.restrictedOffsets.push(node.start);
  if (cx.restriction !== null) cx.reject(node, `${what} cannot be used in ${cx.restriction}`);
}

function lowerCompound(
  cx: Lowering,
  phrase: Phrase,
  shape: Shape,
  permits: Permit,
  access: Access,
): Expression {
  const from = phrase.from(shape);
  const to = phrase.to(shape);
  const start = cx.start(from, to);
  const end = cx.end(to);
  const { children } = shape;
  const first = children[0];
  switch (shape.form) {
    case Form.attribute: {
      const id = cx.id();
      const value = lowerExpression(cx, phrase, first, Permit.Operand);
      return {
        kind: NodeKind.Attribute,
        id,
        start,
        end,
        value,
        attribute: cx.identifier(phrase.from(children[1]), to),
        access,
      };
    }
    case Form.call: {
      const id = cx.id();
      const callee = lowerExpression(cx, phrase, first, Permit.Operand);
      const { args, keywords } = lowerArguments(cx, phrase.tokenOf(shape.to - 1));
      return { kind: NodeKind.Call, id, start, end, callee, args, keywords };
    }
    case Form.subscript: {
      const id = cx.id();
      const value = lowerExpression(cx, phrase, first, Permit.Operand);
      return {
        kind: NodeKind.Subscript,
        id,
        start,
        end,
        value,
        index: lowerIndex(cx, phrase.tokenOf(shape.to - 1)),
        access,
      };
    }
    case Form.binary_operator:
      return lowerBinaryChain(cx, phrase, shape);
    case Form.boolean_operator:
      return lowerBoolean(cx, phrase, shape);
    case Form.comparison_operator: {
      const id = cx.id();
      const left = lowerExpression(cx, phrase, first, Permit.Operand);
      const rest = children.slice(1);
      const operators = rest.map((right, i) => compareOperator(cx, phrase, children[i].to, right.from));
      const comparators = rest.map((right) => lowerExpression(cx, phrase, right, Permit.Operand));
      return { kind: NodeKind.Compare, id, start, end, left, operators, comparators };
    }
    case Form.not_operator:
    case Form.unary_operator: {
      const operator = cx.operator<UnaryOperator>(from);
      if (operator === 'not') cx.testOffsets.push(start);
      return {
        kind: NodeKind.UnaryOp,
        id: cx.id(),
        start,
        end,
        operator,
        operand: lowerExpression(cx, phrase, first, Permit.Operand),
      };
    }
    case Form.await:
      return lowerAwait(cx, phrase, shape);
    case Form.conditional_expression: {
      const id = cx.id();
      cx.testOffsets.push(start);
      const body = lowerExpression(cx, phrase, first, Permit.Operand);
      const test = lowerExpression(cx, phrase, children[1], Permit.Operand);
      const orElse = lowerExpression(cx, phrase, children[2], Permit.Expression);
      return demand(
        cx,
        { kind: NodeKind.IfExp, id, start, end, test, body, orElse },
        permits,
        Permit.Expression,
        'A conditional expression',
      );
    }
    case Form.lambda: {
      const id = cx.id();
      const parameters = children.length > 1 ? lowerParameters(cx, phrase, first.children, null) : NOTHING;
      const body = cx.restricted(null, () =>
        lowerExpression(cx, phrase, children[children.length - 1], Permit.Expression),
      );
      return demand(
        cx,
        { kind: NodeKind.Lambda, id, start, end, parameters, body },
        permits,
        Permit.Expression,
        'A lambda',
      );
    }
    case Form.named_expression: {
      cx.needs(308, { start, end }, 'The `:=` operator');
      if (phrase.to(first) !== from + 1 || cx.kind(from) !== Token.Name) {
        cx.fail(cx.span(from, phrase.to(first)), 'Only a plain name can stand before `:=`');
        return cx.invalid(from, to);
      }
      const id = cx.id();
      const target = lowerName(cx, from, Access.Store);
      const value = lowerExpression(cx, phrase, children[1], Permit.Expression);
      return demand(
        cx,
        { kind: NodeKind.Named, id, start, end, target, value },
        permits,
        Permit.Named,
        'A `:=` expression',
      );
    }
    case Form.yield: {
      const id = cx.id();
      const node: Expression =
        phrase.symbolOf(shape.from + 1) === Token.From
          ? {
              kind: NodeKind.YieldFrom,
              id,
              start,
              end,
              value: lowerExpression(cx, phrase, first, Permit.Expression),
            }
          : { kind: NodeKind.Yield, id, start, end, value: lowerResult(cx, phrase, shape) };
      return demand(cx, node, permits, Permit.Yield, 'A `yield` expression');
    }
    case Form.list_splat:
    case Form.list_splat_pattern: {
      if ((permits & Permit.Star) === 0) cx.fail({ start, end }, 'A starred expression is not allowed here');
      return {
        kind: NodeKind.Starred,
        id: cx.id(),
        start,
        end,
        value: lowerExpression(cx, phrase, first, Permit.Expression, access),
        access,
      };
    }
    case Form.expression_list:
    case Form.pattern_list:
      return lowerExpressionList(cx, phrase, children, to, permits, access);
    default:
      cx.unexpected(shape.form === Form.as_pattern ? phrase.to(first) : from, null);
      return cx.invalid(from, to);
  }
}

/** What a `return` or a `yield` gives. */
export function lowerResult(cx: Lowering, phrase: Phrase, { children }: Shape): Expression | null {
  if (children.length === 0) return null;
  const value = lowerExpression(cx, phrase, children[0], Permit.Expression | Permit.Tuple);
  if (isBareStarredTuple(value))
    cx.needs(308, value, 'Unpacking after `return` or `yield` without parentheses');
  return value;
}

export function isBareStarredTuple(node: Expression): boolean {
  return (
    node.kind === NodeKind.Tuple &&
    !node.parenthesized &&
    node.elements.some(({ kind }) => kind === NodeKind.Starred)
  );
}

function compareOperator(cx: Lowering, phrase: Phrase, from: number, to: number): CompareOperator {
  if (to - from === 2) return phrase.symbolOf(from) === Token.Is ? 'is not' : 'not in';
  // Recovery may have supplied an `in` that has no token.
  return phrase.symbolOf(from) === Token.In ? 'in' : cx.operator(phrase.tokenOf(from));
}

/** Follows the left operands with a loop, so that a long sum costs no stack. */
function lowerBinaryChain(cx: Lowering, phrase: Phrase, shape: Shape): Expression {
  const links = [shape];
  let leftmost = shape.children[0];
  for (; leftmost.form === Form.binary_operator; leftmost = leftmost.children[0]) links.push(leftmost);
  const from = phrase.from(shape);
  const to = phrase.to(shape);
  if (cx.chainLength + links.length > MAX_CHAIN_LENGTH) {
    cx.fail(
      cx.span(from, to),
      `This expression chains more than ${MAX_CHAIN_LENGTH} operators, so it is not checked`,
    );
    return cx.invalid(from, to);
  }
  cx.chainLength += links.length;
  const start = cx.start(from, phrase.to(leftmost));
  let left = lowerExpression(cx, phrase, leftmost, Permit.Operand);
  for (let link = links.pop(); link !== undefined; link = links.pop()) {
    left = binary(cx, phrase, link, start, left);
    cx.chainLength--;
  }
  return left;
}

function binary(cx: Lowering, phrase: Phrase, shape: Shape, start: number, left: Expression): Expression {
  const operator = cx.operator<BinaryOperator>(phrase.tokenOf(shape.children[0].to));
  const right = lowerExpression(cx, phrase, shape.children[1], Permit.Operand);
  return { kind: NodeKind.BinOp, id: cx.id(), start, end: cx.end(phrase.to(shape)), left, operator, right };
}

/** The grammar nests `a and b and c` to the left; the tree has one flat list. */
function lowerBoolean(cx: Lowering, phrase: Phrase, shape: Shape): Expression {
  const symbol = phrase.symbolOf(shape.children[0].to);
  const operands: Shape[] = [];
  let rest = shape;
  for (
    ;
    rest.form === Form.boolean_operator && phrase.symbolOf(rest.children[0].to) === symbol;
    rest = rest.children[0]
  ) {
    operands.push(rest.children[1]);
  }
  operands.push(rest);
  const { start, end } = cx.span(phrase.from(shape), phrase.to(shape));
  const id = cx.id();
  const values = operands.reverse().map((operand) => lowerExpression(cx, phrase, operand, Permit.Operand));
  return { kind: NodeKind.BoolOp, id, start, end, operator: symbol === Token.And ? 'and' : 'or', values };
}

/** The grammar reads `await a ** b` as `await (a ** b)`, but `await` binds tighter. */
function lowerAwait(cx: Lowering, phrase: Phrase, shape: Shape): Expression {
  const [child] = shape.children;
  const operand = child.form === Form.binary_operator ? child.children[0] : child;
  const { start, end } = cx.span(phrase.from(shape), phrase.to(operand));
  if (operand.form === Form.unary_operator || operand.form === Form.await)
    cx.fail({ start, end }, 'What is awaited needs parentheses here');
  const node: Expression = {
    kind: NodeKind.Await,
    id: cx.id(),
    start,
    end,
    value: lowerExpression(cx, phrase, operand, Permit.Operand),
  };
  checkRestriction(cx, node, 'An `await` expression');
  return operand === child ? node : binary(cx, phrase, child, start, node);
}
