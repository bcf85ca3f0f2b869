/**
 * What an expression means where a type is expected. The same syntax has two readings, and this folder gives the
 * second: `expressions/` finds the value that Python computes, and here it is the set of values that it describes.
 *
 * ```python
 * Names = list[str]        # as a value, an alias object
 * def greet(all: Names):   # as a type, list[str]
 * ```
 */
export { aliasTypeParameters, aliasValue, checkTypeAlias, typeAliasValue } from './aliases';
export { annotationOf, checkAnnotation, explicitAliasValue } from './annotated-assignment';
export { asParameters, inferParametersForm } from './callables';
export { asType, type Form, invalidForm, rejectUnbound, subscriptItems } from './forms';
export {
  argumentOf,
  checkGivenName,
  checkNameMatches,
  hasUnpackedArguments,
  keywordValue,
  simpleAssignmentOf,
} from './named-calls';
export { newTypeBase } from './new-types';
export { inferQualified } from './qualifiers';
export { forEachReference } from './references';
export { aliasedClassName, isCallableForm, isSpecialForm, shortName, specialFormOf } from './special-forms';
export {
  aliasParametersOf,
  applyArguments,
  checkMissingArguments,
  reportMissingArguments,
} from './spelled-type';
export { subclassesOf } from './subclasses';
export { unpackedElements } from './tuples';
export {
  annotationContext,
  inferForm,
  inferReference,
  inferTypeExpression,
  isDottedName,
  peekReference,
} from './type-expression';
export { inferTypeFormValue, inferTypeOrForm } from './type-forms';
export { detailOf, GenericBase, Spelling, spellingOf, unionOperands } from './type-objects';
export { inferTypeUnion } from './union-values';
export { checkCalleeIsBound, inferTypeSubscript, inferTypingCall } from './values';
