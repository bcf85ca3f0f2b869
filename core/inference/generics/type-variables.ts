import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { TypeParameterDefinition } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import type { TypeVarLimits } from '../../types/facts';
import type { Type, TypeVarInfo, TypeVarType } from '../../types/model';

/** The `TypeVar` object that a PEP 695 parameter binds. */
export function typeParameterValue(db: Program, definition: TypeParameterDefinition): Type {
  return UNKNOWN;
}

export function checkTypeParameters(
  cx: Context,
  owner: ast.FunctionDef | ast.ClassDef | ast.TypeAlias,
): void {}

export function limitsOf(db: Program, info: TypeVarInfo): TypeVarLimits {
  return { bound: null, constraints: null };
}

export function typeVarDefault(db: Program, typeVar: TypeVarType): Type | null {
  return null;
}
