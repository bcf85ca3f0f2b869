/** Reports uses of what `@deprecated` marks. */
import type { Scope } from '../semantic/model';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import {
  LiteralKind,
  Presence,
  TypeKind,
  type ClassInfo,
  type FunctionInfo,
  type Signature,
  type Type,
} from '../types/model';
import { defineQuery } from '../types/query';
import { defineMemberMemo } from '../types/tables';
import { report, type Context } from './context';
import { typeOfExpression } from './expressions';
import { hasDecorator, overloadsOf, owningClass } from './functions';
import { alternativesOf, lookupDunder } from './members';
import type { OperatorMethods } from './operations';
import type { Program } from './program';
import { callDunder, calleeOf, evaluate, positional } from './calls';
import { isPropertyClass } from './classes';

const DECORATORS = new Set(['warnings.deprecated', 'typing.deprecated']);

/** The message of the decorator, or null when there is none. */
const deprecationOf = defineQuery<Program, ClassInfo | FunctionInfo, string | null>({
  compute(db, { node, scope }) {
    if (node.kind === NodeKind.Call) return null;
    const messages = node.decorators.map((each) => messageOf(db, scope, each));
    const position = messages.findIndex((message) => message !== null);
    // Above `@property` it marks the property object, and not the accessor.
    const isOnProperty =
      position >= 0 &&
      node.decorators.slice(position + 1).some((each) => isPropertyDecorator(db, scope, each));
    return position < 0 || isOnProperty ? null : messages[position];
  },
  seed: () => null,
});

function isPropertyDecorator(db: Program, scope: Scope, decorator: ast.Expression): boolean {
  const type = typeOfExpression(db, scope, decorator);
  return type.kind === TypeKind.Class && isPropertyClass(db, type);
}

function messageOf(db: Program, scope: Scope, decorator: ast.Expression): string | null {
  if (decorator.kind !== NodeKind.Call) return null;
  const callee = typeOfExpression(db, scope, decorator.callee);
  if (callee.kind !== TypeKind.Class || !DECORATORS.has(callee.info.known ?? '')) return null;
  const message = decorator.args.length > 0 ? typeOfExpression(db, scope, decorator.args[0]) : null;
  return message?.kind === TypeKind.Literal && message.literalKind === LiteralKind.Str ? message.value : '';
}

function reportIfDeprecated(
  cx: Context,
  at: ast.Span,
  info: ClassInfo | FunctionInfo,
  subject: string,
): void {
  if (info.node.kind === NodeKind.Call || info.node.decorators.length === 0) return;
  const message = deprecationOf(cx.db, info);
  if (message === null) return;
  const reason = message.replace(/\s+/g, ' ').trim();
  report(cx, 'deprecated', at, `${subject} \`${info.name}\` is deprecated${reason ? `: ${reason}` : ''}`);
}

/** For a name, attribute or import that gives a value of this type. */
export function checkDeprecatedValue(cx: Context, at: ast.Span, type: Type): void {
  if (!cx.sink || cx.sink.isTrial) return;
  if (type.kind === TypeKind.Class) return reportIfDeprecated(cx, at, type.info, 'The class');
  const callable = type.kind === TypeKind.BoundMethod ? type.method : type;
  if (callable.kind !== TypeKind.Function || callable.info.node.decorators.length === 0) return;
  if (!hasDecorator(cx.db, callable.info, 'typing.overload'))
    reportIfDeprecated(cx, at, callable.info, 'The function');
}

/** For a `def` that runs without being named: one overload, a constructor, an operator's method, a property's accessor. */
export function checkDeprecatedCall(cx: Context, at: ast.Span, info: FunctionInfo | null): void {
  if (!cx.sink || cx.sink.isTrial || !info || info.node.decorators.length === 0) return;
  const kind = owningClass(cx.db, info) ? 'The method' : 'The function';
  reportIfDeprecated(cx, at, info, hasDecorator(cx.db, info, 'typing.overload') ? 'This overload of' : kind);
}

function overloadsIn(db: Program, callee: Type): readonly FunctionInfo[] {
  const callable = callee.kind === TypeKind.BoundMethod ? callee.method : callee;
  return callable.kind === TypeKind.Function ? overloadsOf(db, callable.info) : [];
}

/** For a call, given the signatures that took its arguments. */
export function checkDeprecatedCallee(
  cx: Context,
  at: ast.Span,
  callee: Type,
  taken: readonly Signature[],
): void {
  const { db } = cx;
  if (callee.kind !== TypeKind.Function && callee.kind !== TypeKind.BoundMethod) {
    // A value that is merely typed like a deprecated function need not be that function.
    if (callee.kind !== TypeKind.Callable)
      for (const { origin } of taken) checkDeprecatedCall(cx, at, origin);
    return;
  }
  // A function without overloads has been reported where it is named.
  const overloads = overloadsIn(db, callee);
  if (overloads.length === 0) return;
  if (taken.length === 1) checkDeprecatedCall(cx, at, taken[0].origin);
  else if (overloads.every((each) => deprecationOf(db, each) !== null))
    reportIfDeprecated(cx, at, overloads[0], 'The function');
}

/** For a decorator, which is called with what it decorates. */
export function checkDeprecatedDecorator(cx: Context, at: ast.Span, decorator: Type, decorated: Type): void {
  const { db } = cx;
  if (!cx.sink || !overloadsIn(db, decorator).some((each) => deprecationOf(db, each) !== null)) return;
  const { bindings } = evaluate(db, calleeOf(db, decorator), [positional(decorated)], null);
  checkDeprecatedCallee(
    cx,
    at,
    decorator,
    bindings.map(({ signature }) => signature),
  );
}

/** The deprecated ones among the methods that an operator runs. It tries `names` on the operand, in order. */
function deprecatedOperators(db: Program, operand: Type, names: readonly string[]): readonly FunctionInfo[] {
  return names.length === 1 ? deprecatedOperator(db, operand, names[0]) : findDeprecated(db, operand, names);
}

const deprecatedOperator = defineMemberMemo((db: Program, operand: Type, name) =>
  findDeprecated(db, operand, [name]),
);

function findDeprecated(db: Program, operand: Type, names: readonly string[]): readonly FunctionInfo[] {
  return alternativesOf(db, operand).flatMap((member) => {
    const name = names.find((each) => lookupDunder(db, member, each).presence !== Presence.Missing);
    const method = name === undefined ? null : lookupDunder(db, member, name).type;
    if (method?.kind !== TypeKind.BoundMethod) return [];
    const { info } = method.method;
    const isMarked =
      hasDecorator(db, info, 'warnings.deprecated') && !hasDecorator(db, info, 'typing.overload');
    return isMarked ? [info] : [];
  });
}

export function checkDeprecatedOperator(
  cx: Context,
  at: ast.Span,
  operand: Type,
  names: readonly string[],
): void {
  if (cx.sink)
    for (const info of deprecatedOperators(cx.db, operand, names)) checkDeprecatedCall(cx, at, info);
}

/** The right operand's method runs only when the left one's does not take it. */
export function checkDeprecatedBinary(
  cx: Context,
  at: ast.Span,
  left: Type,
  right: Type,
  { forward, reflected }: OperatorMethods,
): void {
  checkDeprecatedOperator(cx, at, left, [forward]);
  if (deprecatedOperators(cx.db, right, [reflected]).length === 0) return;
  if (callDunder(cx.db, left, forward, [positional(right)])?.failure !== null)
    checkDeprecatedOperator(cx, at, right, [reflected]);
}
