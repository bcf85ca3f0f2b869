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
  type Type,
} from '../types/model';
import { defineQuery } from '../types/query';
import { report, type Context } from './context';
import { typeOfExpression } from './expressions/expression';
import { hasDecorator } from './functions/function-info';
import { lookupDunder } from './members/lookup';
import type { Program } from './program';

const DECORATORS = new Set(['warnings.deprecated', 'typing.deprecated']);

/** The message of the decorator, or null when there is none. */
const deprecationOf = defineQuery<Program, ClassInfo | FunctionInfo, string | null>({
  compute(db, { node, scope }) {
    if (node.kind === NodeKind.Call) return null;
    return (
      node.decorators.map((each) => messageOf(db, scope, each)).find((message) => message !== null) ?? null
    );
  },
  seed: () => null,
});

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

/**
 * For a `def` that runs without being named: one overload, an operator's method, a property's
 * accessor. Those of the standard library are passed over, as ty passes over all of them.
 */
export function checkDeprecatedCall(cx: Context, at: ast.Span, info: FunctionInfo | null): void {
  if (!cx.sink || cx.sink.isTrial || !info || info.scope.file.isStandardLibrary) return;
  reportIfDeprecated(
    cx,
    at,
    info,
    hasDecorator(cx.db, info, 'typing.overload') ? 'This overload of' : 'The method',
  );
}

/** For an operator, given the methods that it tries on its left operand, in order. */
export function checkDeprecatedOperator(
  cx: Context,
  at: ast.Span,
  left: Type,
  methods: readonly string[],
): void {
  if (!cx.sink || left.kind !== TypeKind.Instance || left.cls.info.scope.file.isStandardLibrary) return;
  for (const name of methods) {
    const { type, presence } = lookupDunder(cx.db, left, name);
    if (presence === Presence.Missing) continue;
    const info = type.kind === TypeKind.BoundMethod ? type.method.info : null;
    if (info && !hasDecorator(cx.db, info, 'typing.overload')) checkDeprecatedCall(cx, at, info);
    return;
  }
}
