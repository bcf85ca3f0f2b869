/** Binary operators and chains of comparisons. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { boolType } from '../../types/known';
import type { Type } from '../../types/model';
import { silent, type Context } from '../context';
import { hasStrictEquality } from '../narrowing';
import { checkBinary, checkTruthiness, compareTypes, reportUnsupportedOperator } from '../operations';
import { visitsAsPartOf } from '../typed-dicts';
import { shortCircuit } from './conditionals';
import { holdsDisplay, inferExpression } from './expression';
import { inferTypeUnion } from '../annotations';

export function inferBinOp(cx: Context, node: ast.BinOp, expected: Type | null): Type {
  if (
    node.operator === '|' &&
    node.left.kind === NodeKind.Dict &&
    visitsAsPartOf(cx, node.left, inferExpression(silent(cx), node.right))
  ) {
    return inferExpression(cx, node.right);
  }
  // `a + b + c + ...` nests to the left; a loop keeps a long one off the stack.
  const chain: ast.BinOp[] = [];
  let first: ast.Expression = node;
  for (; first.kind === NodeKind.BinOp; first = first.left) chain.push(first);
  const inferOperand = (operand: ast.Expression): Type =>
    inferExpression(cx, operand, expected && holdsDisplay(operand) ? expected : null);

  let left = inferOperand(first);
  for (const link of chain.reverse()) {
    if (link.operator === '|' && visitsAsPartOf(cx, link.right, left)) continue;
    const right = inferOperand(link.right);
    left =
      (link.operator === '|' ? inferTypeUnion(cx, link, left, right) : null) ??
      checkBinary(cx, link, left, link.operator, right);
  }
  return left;
}

export function inferCompare(cx: Context, node: ast.Compare): Type {
  let leftNode = node.left;
  let left = inferExpression(cx, leftNode);
  const results = node.operators.map((operator, index) => {
    const rightNode = node.comparators[index];
    const right = inferExpression(cx, rightNode);
    const span = { start: leftNode.start, end: rightNode.end };
    let result = compareTypes(cx.db, left, operator, right, {
      isStrict: hasStrictEquality(cx),
      onBrokenBool: cx.sink ? (broken) => checkTruthiness(cx, span, broken) : undefined,
    });
    if (!result) {
      reportUnsupportedOperator(cx, span, operator, left, right);
      result = operator === 'in' || operator === 'not in' ? boolType(cx.db) : UNKNOWN;
    }
    [leftNode, left] = [rightNode, right];
    return result;
  });
  return results.length === 1
    ? results[0]
    : shortCircuit(
        cx,
        'and',
        results.map(() => node),
        (index) => results[index],
      );
}
