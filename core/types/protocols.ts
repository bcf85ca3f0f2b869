import type { TypeDb } from './db';
import type { ClassInfo } from './model';

/** The names that a protocol class requires, its protocol bases' included. */
export function protocolMemberNames(db: TypeDb, info: ClassInfo): readonly string[] {
  return [];
}
