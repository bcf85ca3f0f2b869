/** `staticmethod(f)` and `classmethod(f)` as calls. They keep the function whole, with its overloads and type parameters. */
import type * as ast from '../../syntax/ast';
import { callableType, knownType } from '../../types/create';
import type { TypeDb } from '../../types/db';
import { TypeKind, type ClassType, type KnownDetail, type Type } from '../../types/model';
import { promote } from '../../types/promotion';
import { hasUnpackedArguments } from '../annotations';
import { inferOrdinaryCall } from '../calls';
import { silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { Program } from '../program';

export class WrappedFunction implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[];

  constructor(
    readonly flavor: 'staticmethod' | 'classmethod',
    readonly wrapped: Type,
  ) {
    this.key = `WrappedFunction ${flavor} ${wrapped.id}`;
    this.parts = [wrapped];
  }

  display(show: (type: Type) => string): string {
    return `${this.flavor}[${show(this.wrapped)}]`;
  }

  member(_db: TypeDb, name: string): Type | null {
    return name === '__func__' || name === '__wrapped__' ? this.wrapped : null;
  }

  /** What stands in for it as a class attribute, which a subclass may replace by a like function. */
  asAttribute(db: Program): Type {
    const callable = promote(db, this.wrapped);
    return callable.kind === TypeKind.Callable
      ? callableType(db, callable.signatures, this.flavor)
      : callable;
  }
}

/** Null, with the arguments not visited, unless the call wraps one known callable. */
export function inferWrapperCall(cx: Context, node: ast.Call, callee: ClassType): Type | null {
  const { name } = callee.info;
  if ((name !== 'staticmethod' && name !== 'classmethod') || callee.args) return null;
  if (node.args.length !== 1 || node.keywords.length > 0 || hasUnpackedArguments(node)) return null;
  const wrapped = inferExpression(silent(cx), node.args[0]);
  const isFunction = wrapped.kind === TypeKind.Function || wrapped.kind === TypeKind.Callable;
  if (
    !isFunction &&
    (name === 'classmethod' || (wrapped.kind !== TypeKind.Class && wrapped.kind !== TypeKind.Known))
  )
    return null;
  if (cx.sink) inferExpression(cx, node.args[0]);
  return knownType(
    cx.db,
    inferOrdinaryCall(silent(cx), node, callee, null),
    new WrappedFunction(name, wrapped),
  );
}
