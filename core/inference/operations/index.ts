/**
 * Syntax that Python carries out by special methods: operators, subscripts, iteration, `await`, `with` and truth.
 * These functions take types, and call the methods that the stubs declare.
 *
 * ```python
 * 1 + 2.0   # int.__add__ refuses a float, so float.__radd__ decides
 * ```
 */
export {
  checkAugmented,
  checkBinary,
  checkUnary,
  expectedOperand,
  reportUnsupportedOperator,
} from './arithmetic';
export { checkAwait, type GeneratorTypes, generatorTypesOf, isCoroutine } from './awaiting';
export { compareTypes } from './comparison';
export { enterContext, swallowsExceptions } from './context-managers';
export { type OperatorMethods } from './dispatch';
export {
  alternativeEquality,
  alternativesOf,
  type Equality,
  equalityOf,
  familyOf,
  keyOf,
  withoutNewTypes,
} from './equality';
export { checkRaise, inferCaught } from './exceptions';
export { checkIteration, iterationOf, listOf, mappingItemsOf } from './iteration';
export { bytesValue, integerType, integerValue, stringType, stringValue } from './literal-arithmetic';
export { deleteSubscript, expectedKeyAndItem, keepsStoredItem, writeSubscript } from './subscript-writes';
export { readSubscript } from './subscripts';
export {
  boolTypeOf,
  checkTruthiness,
  opposite,
  testTruthiness,
  truthinessFrom,
  truthinessOf,
} from './truthiness';
export { resizeTuple, tupleElementAt } from './tuple-shapes';
