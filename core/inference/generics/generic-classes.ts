import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import { UNKNOWN } from '../../types/constants';
import type { ClassBase, ClassInfo, Type, TypeVarType } from '../../types/model';

export function classTypeParameters(db: Program, info: ClassInfo): readonly TypeVarType[] {
  return [];
}

/** One entry of a class statement's bases, as a value whose type variables are bound to the class. */
export function inferBaseExpression(cx: Context, info: ClassInfo, node: ast.Expression): Type {
  return UNKNOWN;
}

/**
 * What a base's value puts in the MRO: `Generic` for `Generic[T]`, `list[int]` for `List[int]`. Null
 * if it is no class.
 */
export function classBaseOf(db: Program, value: Type): ClassBase | null {
  return null;
}

export function checkGenericClass(cx: Context, info: ClassInfo): void {}
