/**
 * What a `def` makes: a signature from its annotations, its overloads, and then what each decorator turns it into.
 * A caller needs no body, unless results are set to be inferred.
 *
 * ```python
 * @cache
 * def size(name: str) -> int: ...   # (name: str) -> int, wrapped as _lru_cache_wrapper[int]
 * ```
 */
export { effectiveStatements } from './bodies';
export { decoratedType } from './decorators';
export { checkFunctionHeader, functionValue } from './definition';
export { functionInfoOf, hasDecorator, methodKindOf, overloadsOf, owningClass } from './function-info';
export { hasInferredResult, signaturesForCall } from './inferred-results';
export { callSignatures, declaredReturnType, ownSignature, parameterType, receiverKind } from './signature';
