import { UNKNOWN } from './constants';
import type { TypeDb } from './db';
import type { TupleSpec, Type } from './model';

export function tupleType(
  db: TypeDb,
  prefix: readonly Type[],
  variable: Type | null = null,
  suffix: readonly Type[] = [],
): Type {
  return UNKNOWN;
}

/** The shape of a tuple, or of an instance of a subclass of one. */
export function tupleSpecOf(db: TypeDb, type: Type): TupleSpec | null {
  return null;
}

/** The union of all the elements. */
export function elementTypeOf(db: TypeDb, spec: TupleSpec): Type {
  return UNKNOWN;
}

export function concatenateTuples(db: TypeDb, left: TupleSpec, right: TupleSpec): TupleSpec {
  return left;
}
