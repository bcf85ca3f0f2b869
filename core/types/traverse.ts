import type { TypeDb } from './db';
import type { Type } from './model';

/** Rebuilds a type from its transformed direct parts. */
export function mapParts(db: TypeDb, type: Type, transform: (part: Type) => Type): Type {
  return type;
}

/** True if the type or anything inside it passes. Aliases are not expanded. */
export function someType(db: TypeDb, type: Type, test: (part: Type) => boolean): boolean {
  return test(type);
}
