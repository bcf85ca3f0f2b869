import type * as ast from '../../syntax/ast';
import type { Type } from '../../types/model';
import { type CallArgument, positional } from '../calls';
import { silent, type Context } from '../context';
import { dependsOnExpectedType, inferExpression } from './expression';

/**
 * An expression passed to an implicit call. One that can depend on the parameter's type is only
 * tried here, and gets its reporting visit from `settleOperand`.
 */
export function operandOf(cx: Context, node: ast.Expression): CallArgument {
  if (!dependsOnExpectedType(node)) return positional(inferExpression(cx, node), node);
  const quiet = silent(cx);
  return positional(inferExpression(quiet, node), node, (expected) => inferExpression(quiet, node, expected));
}

/** The operand's final type, now that the parameter is known. */
export function settleOperand(
  cx: Context,
  node: ast.Expression,
  operand: CallArgument,
  expected: Type | null,
): Type {
  return operand.inferExpecting ? inferExpression(cx, node, expected) : operand.type;
}
