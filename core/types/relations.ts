import type { TypeDb } from './db';
import type { Type } from './model';

export function isAssignable(db: TypeDb, source: Type, target: Type): boolean {
  return true;
}

export function isSubtype(db: TypeDb, source: Type, target: Type): boolean {
  return source === target;
}

export function isEquivalent(db: TypeDb, left: Type, right: Type): boolean {
  return left === right;
}
