/** The calls and decorators that the class model gives a meaning of its own. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { instanceOf } from '../../types/create';
import { isNone } from '../../types/known';
import { TypeKind, type ClassType, type Type } from '../../types/model';
import { inferOrdinaryCall } from '../calls/call';
import { silent, type Context } from '../context';
import { inferExpression } from '../expressions/expression';
import type { Program } from '../program';
import { keywordOf } from './class-info';
import { AccessorDecorator, isPropertyClass, propertyType, withAccessor } from './properties';
import { inferSuperCall } from './super';

/** The argument at a position or with a name. */
export function argumentOf(node: ast.Call, position: number, name: string): ast.Expression | null {
  return node.args.at(position) ?? keywordOf(node, name)?.value ?? null;
}

export function hasUnpackedArguments({ args, keywords }: ast.Call): boolean {
  return args.some((argument) => argument.kind === NodeKind.Starred) || keywords.some(({ name }) => !name);
}

function inferPropertyCall(cx: Context, node: ast.Call, callee: ClassType): Type {
  const instance = inferOrdinaryCall(cx, node, callee, null);
  if (hasUnpackedArguments(node)) return instance;
  const [getter, setter, deleter] = ['fget', 'fset', 'fdel'].map((name, position) => {
    const argument = argumentOf(node, position, name);
    const type = argument && inferExpression(silent(cx), argument);
    return type && !isNone(type) ? type : null;
  });
  return propertyType(cx.db, instanceOf(cx.db, callee), { getter, setter, deleter });
}

/**
 * `super()`, `type(name, bases, body)`, `namedtuple(...)`, `property(...)`, `dataclass(...)` and
 * their kind. Null, with the arguments not visited, for other callees.
 */
export function inferClassCall(
  cx: Context,
  node: ast.Call,
  callee: Type,
  expected: Type | null,
): Type | null {
  if (callee.kind === TypeKind.Class) {
    if (callee.info.known === 'builtins.super') return inferSuperCall(cx, node);
    if (isPropertyClass(callee)) return inferPropertyCall(cx, node, callee);
  }
  if (
    callee.kind === TypeKind.Known &&
    callee.detail instanceof AccessorDecorator &&
    node.args.length === 1
  ) {
    inferOrdinaryCall(cx, node, callee, expected);
    return withAccessor(cx.db, callee.detail, inferExpression(silent(cx), node.args[0]));
  }
  return null;
}

/**
 * What a decorator that the class model knows makes of a function: `property`, `x.setter`,
 * `dataclass_transform(...)`. Null for others.
 */
export function applyKnownDecorator(db: Program, decorator: Type, decorated: Type): Type | null {
  if (decorator.kind === TypeKind.Class && isPropertyClass(decorator))
    return propertyType(db, instanceOf(db, decorator), { getter: decorated, setter: null, deleter: null });
  if (decorator.kind === TypeKind.Known && decorator.detail instanceof AccessorDecorator)
    return withAccessor(db, decorator.detail, decorated);
  return null;
}
