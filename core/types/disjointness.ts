import type { TypeDb } from './db';
import type { Type } from './model';

export function isDisjoint(db: TypeDb, left: Type, right: Type): boolean {
  return false;
}
