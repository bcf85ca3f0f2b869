/** Types of the standard library, by name. */
import { UNKNOWN } from './constants';
import { classType, instanceOf } from './create';
import type { TypeDb } from './db';
import { LiteralKind, TypeKind } from './model';
import type { ClassType, LiteralType, Type } from './model';
import { defineNameMemo } from './tables';

const plainKnownInstance = defineNameMemo((db: TypeDb, name: string): Type => {
  const cls = knownClassType(db, name);
  return cls ? instanceOf(db, cls) : UNKNOWN;
});

/** An instance of a standard-library class such as `builtins.list`; `Unknown` if the stubs lack it. */
export function knownInstance(db: TypeDb, name: string, args: readonly Type[] | null = null): Type {
  if (args === null) return plainKnownInstance(db, name);
  const cls = knownClassType(db, name, args);
  return cls ? instanceOf(db, cls) : UNKNOWN;
}

export function knownClassType(
  db: TypeDb,
  name: string,
  args: readonly Type[] | null = null,
): ClassType | null {
  const info = db.facts.knownClass(name);
  return info && classType(db, info, args);
}

export function noneType(db: TypeDb): Type {
  return plainKnownInstance(db, 'types.NoneType');
}

export function objectType(db: TypeDb): Type {
  return plainKnownInstance(db, 'builtins.object');
}

export function boolType(db: TypeDb): Type {
  return plainKnownInstance(db, 'builtins.bool');
}

export function intType(db: TypeDb): Type {
  return plainKnownInstance(db, 'builtins.int');
}

export function strType(db: TypeDb): Type {
  return plainKnownInstance(db, 'builtins.str');
}

/** `int` for `Literal[1]`. */
export function literalFallback(db: TypeDb, literal: LiteralType): Type {
  switch (literal.literalKind) {
    case LiteralKind.Int:
      return intType(db);
    case LiteralKind.Bool:
      return boolType(db);
    case LiteralKind.Str:
      return strType(db);
    case LiteralKind.Bytes:
      return plainKnownInstance(db, 'builtins.bytes');
    case LiteralKind.Enum:
      return instanceOf(db, classType(db, literal.enumClass));
  }
}

/** The type is an instance of exactly the class with this name. */
export function isKnownInstance(type: Type, name: string): boolean {
  return type.kind === TypeKind.Instance && type.cls.info.known === name;
}

export function isNone(type: Type): boolean {
  return isKnownInstance(type, 'types.NoneType');
}

export function isObject(type: Type): boolean {
  return isKnownInstance(type, 'builtins.object');
}
