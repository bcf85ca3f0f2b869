import { ScopeKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { boolType, isKnownInstance } from '../../types/known';
import { TypeKind, type FunctionInfo, type Type } from '../../types/model';
import type { Context } from '../context';
import { declaredReturnType, functionInfoOf } from '../functions';
import { outerScope } from '../generics';
import { generatorTypesOf } from '../operations';

/** The function whose body is the context's scope. */
export function enclosingFunction({ db, scope }: Context): FunctionInfo | null {
  if (scope.kind !== ScopeKind.Function || scope.node.kind !== NodeKind.FunctionDef) return null;
  return functionInfoOf(db, outerScope(scope), scope.node);
}

export function enclosingReturnType(cx: Context): Type | null {
  const info = enclosingFunction(cx);
  return info?.node.returns ? declaredReturnType(cx.db, info) : null;
}

/** ty reads nothing from a generator's annotation unless that is an iterator or a generator. */
export function isUncheckedGenerator(cx: Context): boolean {
  if (cx.db.isStricterThanTy || !cx.scope.isGenerator) return false;
  const declared = enclosingReturnType(cx) ?? UNKNOWN;
  return isKnownInstance(declared, 'typing.Iterable') || isKnownInstance(declared, 'typing.AsyncIterable');
}

/** What a `return` statement here must give; null when anything will do. */
export function expectedReturnType(cx: Context): Type | null {
  const declared = enclosingReturnType(cx);
  if (!declared || isUncheckedGenerator(cx)) return null;
  if (cx.scope.isGenerator) return generatorTypesOf(cx.db, declared)?.returns ?? null;
  return declared.kind === TypeKind.Guard ? boolType(cx.db) : declared;
}
