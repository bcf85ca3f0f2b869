import type { TypeDb } from './db';
import type { Materialization, Type } from './model';

export function materialize(db: TypeDb, type: Type, direction: Materialization): Type {
  return type;
}
