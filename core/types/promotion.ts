import type { TypeDb } from './db';
import type { Type } from './model';

/** Widens promotable literals to their classes, and functions to callables. */
export function promote(db: TypeDb, type: Type): Type {
  return type;
}

/** `None` and other lone singletons gain `Unknown`. */
export function promoteSingletons(db: TypeDb, type: Type): Type {
  return type;
}

/**
 * For `QuerySpec.widen`: joins the rounds of a cycle, and cuts off literals and nesting that keep
 * growing.
 */
export function widenInCycle(db: TypeDb, previous: Type, next: Type, round: number): Type {
  return next;
}
