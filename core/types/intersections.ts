import { UNKNOWN } from './constants';
import type { TypeDb } from './db';
import type { Type } from './model';

export function intersectionOf(db: TypeDb, positive: readonly Type[], negative: readonly Type[] = []): Type {
  return UNKNOWN;
}

export function intersect(db: TypeDb, left: Type, right: Type): Type {
  return left;
}

/** `type & ~excluded`. */
export function subtract(db: TypeDb, type: Type, excluded: Type): Type {
  return type;
}

export function negate(db: TypeDb, type: Type): Type {
  return UNKNOWN;
}
