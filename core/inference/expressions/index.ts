/**
 * The type of an expression's value. It goes by the kind of node, hands names, calls and operators to their own
 * folders, and passes the expected type inwards.
 *
 * ```python
 * sizes: list[float] = [1, 2]   # the display is list[float], where alone it would be list[int]
 * ```
 */
export { inferClauseElement } from './comprehensions';
export { inferTest } from './conditionals';
export { knownItemsOf } from './display-items';
export { elementExpectations, expectedMembers, rivalsOf, withUnknownsOf } from './expectations';
export {
  dependsOnExpectedType,
  inferAndKeep,
  inferExpression,
  isWrittenOut,
  typeOfExpression,
} from './expression';
export { lambdaParameterType } from './lambda';
export { inferAttribute, inferSubscript } from './members';
export { operandOf, settleOperand } from './operands';
export { inferIterated } from './tuple';
