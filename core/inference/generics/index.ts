/**
 * Type variables: how they are declared, which class or function each use belongs to, and their variance.
 * Solving them at a call is the job of `calls/`.
 *
 * ```python
 * T = TypeVar("T")
 * class Box(Generic[T]):
 *     def get(self) -> T: ...   # Box's T, which get does not solve
 * def same(x: T) -> T: ...      # a T of its own
 * ```
 */
export {
  aliasInfoOf,
  aliasParametersIn,
  bindTypeVar,
  classOfScope,
  enclosingBinding,
  forEachTypeVarMention,
  functionOfScope,
  isAliasParameter,
  isBoundAround,
  outerScope,
  sameTypeVars,
  typeVarsWrittenIn,
} from './binding';
export { checkConsistentAncestors, checkGenericClass } from './generic-class-checks';
export {
  baseContext,
  classBaseOf,
  classTypeParameters,
  inferBaseExpression,
  inferGenericBase,
} from './generic-classes';
export { inferTypeVarCall } from './legacy-type-variables';
export { classOfSelf, selfType, selfTypeAt } from './self';
export { statementAt } from './statements';
export { checkDefaultOrder, checkTypeParameters } from './type-parameter-checks';
export { typeVarInfoOf, TypeVarObject } from './type-variable-objects';
export {
  declaredTypeParameters,
  limitsOf,
  ownArgument,
  typeParameterValue,
  typeVarDefault,
} from './type-variables';
export {
  declaredVariance,
  isConstructor,
  varianceInClass,
  varianceInSignature,
  varianceOf,
} from './variance';
