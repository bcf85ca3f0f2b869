import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';

/** Visits the expressions that a test may narrow. It may visit too many, and some that name no place. */
export function forEachNarrowedPlace(test: ast.Expression, visit: (node: ast.Expression) => void): void {
  switch (test.kind) {
    case NodeKind.Name:
      visit(test);
      break;
    case NodeKind.Attribute:
    case NodeKind.Subscript:
      // A tag also tells which member of a union holds it.
      visit(test);
      visit(test.value);
      break;
    case NodeKind.Named:
      visit(test.target);
      forEachNarrowedPlace(test.value, visit);
      break;
    case NodeKind.UnaryOp:
      if (test.operator === 'not') forEachNarrowedPlace(test.operand, visit);
      break;
    case NodeKind.Await:
      forEachNarrowedPlace(test.value, visit);
      break;
    case NodeKind.BoolOp:
      visitAll(test.values, visit);
      break;
    case NodeKind.IfExp:
      visitAll([test.test, test.body, test.orElse], visit);
      break;
    case NodeKind.Compare:
      forEachNarrowedPlace(test.left, visit);
      for (const operand of test.comparators)
        if (operand.kind !== NodeKind.Tuple) forEachNarrowedPlace(operand, visit);
      break;
    case NodeKind.Call: {
      const { callee } = test;
      const isClassTest = callee.kind === NodeKind.Name && /^is(instance|subclass)$/.test(callee.name);
      visitAll(isClassTest ? test.args.slice(0, 1) : test.args, visit);
      for (const keyword of test.keywords) forEachNarrowedPlace(keyword.value, visit);
      break;
    }
    case NodeKind.Tuple:
    case NodeKind.List:
      visitAll(test.elements, visit);
      break;
  }
}

function visitAll(nodes: readonly ast.Expression[], visit: (node: ast.Expression) => void): void {
  for (const node of nodes) forEachNarrowedPlace(node, visit);
}

/** A name that is assigned this expression stands for it in later tests. */
export function canBeAliased(value: ast.Expression): boolean {
  switch (value.kind) {
    case NodeKind.Compare:
    case NodeKind.Call:
      return true;
    case NodeKind.UnaryOp:
      return value.operator === 'not' && canBeAliased(value.operand);
    case NodeKind.BoolOp:
      return value.values.some(canBeAliased);
    case NodeKind.IfExp:
      return canBeAliased(value.test) || canBeAliased(value.body) || canBeAliased(value.orElse);
    default:
      return false;
  }
}

/** `TYPE_CHECKING` or `typing.TYPE_CHECKING`, which is true whatever it is bound to. */
export function isTypeCheckingFlag(node: ast.Expression): boolean {
  if (node.kind === NodeKind.Name) return node.name === 'TYPE_CHECKING';
  return node.kind === NodeKind.Attribute && node.attribute.name === 'TYPE_CHECKING';
}
