import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { TypeAliasDefinition } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import type { AliasInfo, NewTypeInfo, Type, TypeVarType } from '../../types/model';

export function typeAliasValue(db: Program, definition: TypeAliasDefinition): Type {
  return UNKNOWN;
}

export function checkTypeAlias(cx: Context, node: ast.TypeAlias): void {}

export function aliasTypeParameters(db: Program, info: AliasInfo): readonly TypeVarType[] {
  return [];
}

export function aliasValue(db: Program, info: AliasInfo): Type {
  return UNKNOWN;
}

export function newTypeBase(db: Program, info: NewTypeInfo): Type {
  return UNKNOWN;
}
