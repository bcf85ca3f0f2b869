/**
 * What a call returns, and what is wrong with it. The callee is reduced to signatures, the arguments are matched to
 * parameters, type variables are solved from them, and the first overload that fits is chosen.
 *
 * ```python
 * def first[T](items: list[T]) -> T: ...
 * first([1, 2])   # items = list[int], so T = int and the result is int
 * ```
 */
export { ArgumentKind, type CallArgument, type CallOutcome, positional } from './arguments';
export { isProtocolForItself } from './binding';
export { callCanReturn, callDunder, callWith, inferOrdinaryCall } from './call';
export { callablesOf } from './callables';
export { calleeOf } from './callee';
export { evaluate } from './evaluate';
export { inferPartialCall } from './partial';
export { solveTypeVariables } from './solver';
