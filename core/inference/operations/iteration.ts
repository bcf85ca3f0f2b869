import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { TupleSpec, Type } from '../../types/model';

/**
 * What iterating over a value gives, element by element where that is known. Null if it is not
 * iterable.
 */
export function iterationOf(db: Program, type: Type): TupleSpec | null {
  return null;
}

/** The same, reporting at `at` when it is not iterable. */
export function checkIteration(cx: Context, at: ast.Span, type: Type, isAsync = false): TupleSpec {
  throw new Error('Not built yet');
}

/** The keys and values of `**value`. Null if it is no mapping. */
export function mappingItemsOf(db: Program, type: Type): readonly [key: Type, value: Type] | null {
  return null;
}
