import type { TypeDb } from './db';
import type { ClassType, Signature, Substitution, Type, TypeVarType } from './model';

export function substitute(db: TypeDb, type: Type, mapping: Substitution): Type {
  return type;
}

export function substituteSignature(db: TypeDb, target: Signature, mapping: Substitution): Signature {
  return target;
}

/** From a class's type parameters to its arguments. */
export function substitutionOf(db: TypeDb, cls: ClassType): Substitution {
  return new Map();
}

/** Replaces `Self` by the given instance type. */
export function bindSelf(db: TypeDb, type: Type, self: Type): Type {
  return type;
}

/** The type variables that occur free, in order of appearance. `P.args` counts as `P`. */
export function typeVarsIn(db: TypeDb, type: Type): TypeVarType[] {
  return [];
}

/** Fills the arguments that are null or absent from the parameters' defaults, or with `Unknown`. */
export function withDefaultArguments(
  db: TypeDb,
  parameters: readonly TypeVarType[],
  args: readonly (Type | null)[],
): Type[] {
  return [];
}
