import type { TypeDb } from './db';
import type { Type } from './model';

/**
 * Sentences on why `source` is not assignable to `target`: invariance, a protocol's member, a
 * parameter.
 */
export function assignabilityHints(db: TypeDb, source: Type, target: Type): string[] {
  return [];
}
