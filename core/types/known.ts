import { UNKNOWN } from './constants';
import type { TypeDb } from './db';
import type { ClassType, Type } from './model';

/** An instance of a standard-library class such as `builtins.list`; `Unknown` if the stubs lack it. */
export function knownInstance(db: TypeDb, name: string, args: readonly Type[] | null = null): Type {
  return UNKNOWN;
}

export function knownClassType(
  db: TypeDb,
  name: string,
  args: readonly Type[] | null = null,
): ClassType | null {
  return null;
}

export function noneType(db: TypeDb): Type {
  return UNKNOWN;
}

export function objectType(db: TypeDb): Type {
  return UNKNOWN;
}

export function boolType(db: TypeDb): Type {
  return UNKNOWN;
}

export function intType(db: TypeDb): Type {
  return UNKNOWN;
}

export function strType(db: TypeDb): Type {
  return UNKNOWN;
}

/** The type is an instance of exactly the class with this name. */
export function isKnownInstance(type: Type, name: string): boolean {
  return false;
}

export function isNone(type: Type): boolean {
  return false;
}

export function isObject(type: Type): boolean {
  return false;
}
