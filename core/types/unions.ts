import { UNKNOWN } from './constants';
import type { TypeDb } from './db';
import type { Type } from './model';

export function unionOf(db: TypeDb, types: readonly Type[]): Type {
  return UNKNOWN;
}

export function union2(db: TypeDb, left: Type, right: Type): Type {
  return UNKNOWN;
}

/** The members of a union, none for `Never`, and else the type alone. Looks through aliases. */
export function unionMembers(db: TypeDb, type: Type): readonly Type[] {
  return [type];
}

export function mapUnion(db: TypeDb, type: Type, transform: (member: Type) => Type): Type {
  return transform(type);
}

export function filterUnion(db: TypeDb, type: Type, keep: (member: Type) => boolean): Type {
  return type;
}
