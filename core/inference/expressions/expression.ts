import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { Scope } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import type { Type } from '../../types/model';

/**
 * The type of an expression. `expected` guides literals, lambdas and generic calls, and is not checked
 * here.
 */
export function inferExpression(cx: Context, node: ast.Expression, expected: Type | null = null): Type {
  return UNKNOWN;
}

/** Silent and memoised. */
export function typeOfExpression(db: Program, scope: Scope, node: ast.Expression): Type {
  return UNKNOWN;
}

/** Whether an expected type can change the type of this expression. */
export function dependsOnExpectedType(node: ast.Expression): boolean {
  return true;
}
