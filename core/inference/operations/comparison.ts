import type * as ast from '../../syntax/ast';
import type { Program } from '../program';
import type { Type } from '../../types/model';

/** The type of `left <operator> right`; null if it is not supported. */
export function compareTypes(
  db: Program,
  left: Type,
  operator: ast.CompareOperator,
  right: Type,
): Type | null {
  return null;
}
