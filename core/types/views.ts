import { UNKNOWN } from './constants';
import type { TypeDb } from './db';
import type { ClassInfo, ClassType, Type, TypeVarType, TypedDictSchema, TypedDictType } from './model';

/** Expands an alias at the top of a type. */
export function unalias(db: TypeDb, type: Type): Type {
  return type;
}

/** The class whose instances the values are: `int` for `Literal[1]`, `FunctionType` for a function. */
export function nominalClassOf(db: TypeDb, type: Type): ClassType | null {
  return null;
}

/** `type(x)`. */
export function metaTypeOf(db: TypeDb, type: Type): Type {
  return UNKNOWN;
}

/** The reverse: what calling a class object or a `type[...]` gives. Null for other types. */
export function instanceTypeOf(db: TypeDb, type: Type): Type | null {
  return null;
}

/** The class specialized with its own type parameters, as its body sees it. */
export function identityClass(db: TypeDb, info: ClassInfo): ClassType {
  throw new Error('Not built yet');
}

/** The entry for `ancestor` in the class's MRO, with its arguments. */
export function ancestorOf(db: TypeDb, cls: ClassType, ancestor: ClassInfo): ClassType | null {
  return null;
}

/** A type variable's bound, the union of its constraints, or `object`. */
export function upperBoundOf(db: TypeDb, typeVar: TypeVarType): Type {
  return UNKNOWN;
}

export function schemaOf(db: TypeDb, type: TypedDictType): TypedDictSchema {
  throw new Error('Not built yet');
}

/** The type has one inhabitant, so `is` can tell it. */
export function isSingleton(db: TypeDb, type: Type): boolean {
  return false;
}

/** All inhabitants are equal to each other. */
export function isSingleValued(db: TypeDb, type: Type): boolean {
  return false;
}
