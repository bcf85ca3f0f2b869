/**
 * The type that a statement binds to each of its targets, and the type that a `return` is expected to have.
 *
 * ```python
 * first, *rest = (1, "a", "b")   # first is Literal[1], and rest is a list of str
 * ```
 */
export { inferAnnotatedValue, inferAssignedValue, inferAugmentedValue, inferNamed } from './assignments';
export { latestWrite } from './latest-write';
export { enclosingFunction, enclosingReturnType, expectedReturnType, isUncheckedGenerator } from './returns';
export { assignTarget, deleteTarget } from './targets';
export { partFor } from './unpacking';
