import type * as ast from '../syntax/ast';

/** `x`, `x.y` or `x[0]` for an expression that names a place; a walrus names its target. */
export function placeKey(node: ast.Expression): string | null {
  return null;
}
