import { Access, type BinaryOperator, type Expression, NodeKind, type Statement } from '../ast';
import { Form, Frame, type Shape } from '../grammar/shapes';
import { Token } from '../scanning/tokens';
import { type Lowering, NOTHING, type Phrase, trimmed } from './context';
import { lowerExpression, lowerExpressionList, lowerName, lowerResult } from './expressions';
import { isFutureImport, lowerImport } from './imports';
import { lowerAnnotation } from './parameters';
import { Permit } from './permits';
import { lowerTypeParameters } from './type-parameters';

const VALUE = Permit.Expression | Permit.Tuple | Permit.Yield;

/** Lowers the statements, with semicolons between them, that make up the rest of a line. */
export function addSimpleStatements(cx: Lowering, from: number, to: number, into: Statement[]): void {
  for (let next = from; next < to;) {
    const end = cx.tokens.find(Token.Semicolon, next, to);
    if (end === next) cx.unexpected(next, 'a statement');
    const statement = end === next ? null : lowerSimpleStatement(cx, next, end);
    if (statement !== null) into.push(statement);
    next = end + 1;
  }
}

/** The grammar is never shown a soft keyword, since it mistakes plain names for them. */
function lowerSimpleStatement(cx: Lowering, from: number, to: number): Statement | null {
  const word = cx.tokens.names[from];
  const second = to > from + 1 ? cx.kind(from + 1) : null;
  if (word === 'type' && second === Token.Name) return lowerTypeAlias(cx, from, to);
  if (word === 'lazy' && (second === Token.Import || second === Token.From))
    return lowerLazyImport(cx, from, to);
  if ((word === 'print' || word === 'exec') && second !== null && second <= Token.FStringStart) {
    cx.fail(
      cx.span(from + 1, from + 2),
      `\`${word}\` is a function in Python 3, so its arguments need parentheses`,
    );
  }
  const phrase = cx.parse(Frame.Statement, from, to);
  if (phrase.roots.length > 1) cx.unexpected(phrase.from(phrase.roots[1]), 'the end of the statement');
  return phrase.roots.length === 0 ? null : lowerStatement(cx, phrase, phrase.roots[0], from, to);
}

function lowerLazyImport(cx: Lowering, from: number, to: number): Statement | null {
  cx.needs(315, cx.span(from, from + 1), 'A lazy import');
  const statement = lowerSimpleStatement(cx, from + 1, to);
  if (statement?.kind !== NodeKind.Import && statement?.kind !== NodeKind.ImportFrom) return statement;
  const lazy = { ...statement, start: cx.start(from, to), isLazy: true };
  if (isFutureImport(statement)) {
    cx.futureImports.pop();
    cx.reject(lazy, 'A `__future__` import cannot be lazy');
  } else if (statement.names.some(({ name }) => name.name === '*')) {
    cx.reject(lazy, '`import *` cannot be lazy');
  }
  return lazy;
}

function lowerTypeAlias(cx: Lowering, from: number, to: number): Statement {
  cx.needs(312, cx.span(from, from + 1), 'The `type` statement');
  const id = cx.id();
  const name = lowerName(cx, from + 1, Access.Store);
  const isGeneric = from + 2 < to && cx.kind(from + 2) === Token.OpenBracket;
  const typeParameters = isGeneric ? lowerTypeParameters(cx, from + 2) : NOTHING;
  const equals = isGeneric ? cx.tokens.next[from + 2] : from + 2;
  const hasValue = equals < to && cx.kind(equals) === Token.Equal;
  if (!hasValue) cx.unexpected(equals, '`=`');
  const value = hasValue ? lowerAnnotation(cx, equals + 1, to, 'a type alias') : cx.invalid(equals, to);
  return {
    kind: NodeKind.TypeAlias,
    id,
    start: cx.start(from, to),
    end: cx.end(to),
    name,
    typeParameters,
    value,
  };
}

function lowerStatement(
  cx: Lowering,
  phrase: Phrase,
  shape: Shape,
  from: number,
  to: number,
): Statement | null {
  const start = cx.start(from, to);
  const end = cx.end(to);
  const { children } = shape;
  switch (shape.form) {
    case Form.expression_statement: {
      const { form } = children[0];
      if (form === Form.assignment || form === Form.augmented_assignment)
        return lowerAssignment(cx, phrase, children[0], start, end);
      const id = cx.id();
      return {
        kind: NodeKind.ExpressionStatement,
        id,
        start,
        end,
        value: lowerExpressionList(cx, phrase, children, to, VALUE, Access.Load),
      };
    }
    case Form.return_statement:
      return { kind: NodeKind.Return, id: cx.id(), start, end, value: lowerResult(cx, phrase, shape) };
    case Form.pass_statement:
      return { kind: NodeKind.Pass, id: cx.id(), start, end };
    case Form.break_statement:
      return { kind: NodeKind.Break, id: cx.id(), start, end };
    case Form.continue_statement:
      return { kind: NodeKind.Continue, id: cx.id(), start, end };
    case Form.import_statement:
    case Form.import_from_statement:
      return lowerImport(cx, phrase, shape, from, to);
    case Form.raise_statement: {
      const id = cx.id();
      if (phrase.symbolOf(shape.from + 1) === Token.From) cx.unexpected(from + 1, 'an exception');
      const [exception = null, cause = null] = children.map((child) =>
        lowerExpression(cx, phrase, child, Permit.Expression),
      );
      return { kind: NodeKind.Raise, id, start, end, exception, cause };
    }
    case Form.assert_statement: {
      const id = cx.id();
      if (children.length > 2) cx.unexpected(phrase.to(children[1]), 'the end of the statement');
      const [test, message = null] = children
        .slice(0, 2)
        .map((child) => lowerExpression(cx, phrase, child, Permit.Expression));
      return { kind: NodeKind.Assert, id, start, end, test, message };
    }
    case Form.delete_statement: {
      const id = cx.id();
      const items = children[0].form === Form.expression_list ? children[0].children : children;
      return {
        kind: NodeKind.Delete,
        id,
        start,
        end,
        targets: items.map((item) => lowerExpression(cx, phrase, item, Permit.Expression, Access.Delete)),
      };
    }
    case Form.global_statement:
    case Form.nonlocal_statement: {
      const kind = shape.form === Form.global_statement ? NodeKind.Global : NodeKind.Nonlocal;
      cx.outerNameOffsets.push(start);
      return {
        kind,
        id: cx.id(),
        start,
        end,
        names: children.map((name) => cx.identifier(phrase.from(name), phrase.to(name))),
      };
    }
    default:
      cx.fail({ start, end }, 'A statement with a block must start on a line of its own');
      return null;
  }
}

function isAnnotated(phrase: Phrase, assignment: Shape): boolean {
  return phrase.symbolOf(assignment.children[0].to) === Token.Colon;
}

function lowerSingleTarget(cx: Lowering, phrase: Phrase, shape: Shape, role: string): Expression {
  const target = lowerExpression(cx, phrase, shape, Permit.Tuple, Access.Store);
  if (target.kind === NodeKind.Tuple || target.kind === NodeKind.List)
    cx.fail(target, `${role} can have only one target`);
  return target;
}

function lowerAssignment(cx: Lowering, phrase: Phrase, shape: Shape, start: number, end: number): Statement {
  const id = cx.id();
  const [left, right] = shape.children;
  if (shape.form === Form.augmented_assignment) {
    const target = lowerSingleTarget(cx, phrase, left, 'An augmented assignment');
    const operator = cx.operator<BinaryOperator>(phrase.tokenOf(left.to), '='.length);
    return {
      kind: NodeKind.AugAssign,
      id,
      start,
      end,
      target,
      operator,
      value: lowerExpression(cx, phrase, right, VALUE),
    };
  }
  if (isAnnotated(phrase, shape)) {
    const target = lowerSingleTarget(cx, phrase, left, 'An annotation');
    const annotation = lowerAnnotation(cx, phrase.from(right), phrase.to(right), null);
    const value = shape.children.length > 2 ? lowerExpression(cx, phrase, shape.children[2], VALUE) : null;
    return { kind: NodeKind.AnnAssign, id, start, end, target, annotation, value };
  }
  const targets: Expression[] = [];
  let rest = shape;
  for (; rest.form === Form.assignment && !isAnnotated(phrase, rest); rest = rest.children[1]) {
    targets.push(lowerExpression(cx, phrase, rest.children[0], Permit.Tuple, Access.Store));
  }
  return {
    kind: NodeKind.Assign,
    id,
    start,
    end,
    targets: trimmed(targets),
    value: lowerExpression(cx, phrase, rest, VALUE),
  };
}
