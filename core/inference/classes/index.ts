/**
 * What a class statement makes: its bases, their order, its metaclass, and the members that Python generates for
 * dataclasses, enums and named tuples. Looking a member up is the job of `members/`.
 *
 * ```python
 * @dataclass
 * class Point:
 *     x: int   # gives Point the method __init__(self, x: int)
 * ```
 */
export {
  abstractMethods,
  checkAbstractCall,
  hasAbstractMetaclass,
  isAccessor,
  reportAbstractMembers,
} from './abstract-members';
export {
  type AnnotatedField,
  annotatedFields,
  givesValue,
  reachableAnnotations,
  valueNodeOf,
} from './annotated-fields';
export {
  baseEntries,
  explicitBases,
  headerContext,
  inheritanceCycle,
  isForm,
  isNamedTupleClass,
  isNamedTupleForm,
  isProtocolClass,
  isTypedDictClass,
  parentsOf,
} from './bases';
export { applyKnownDecorator, inferClassCall } from './class-calls';
export {
  applyClassDecorators,
  classValue,
  decoratorsOf,
  findClassDecorator,
  hasClassDecorator,
  isFinalClass,
  isKnownFunction,
} from './class-decorators';
export { checkArgumentType } from './class-factories';
export {
  bodyOf,
  classInfoOf,
  classOfBody,
  type ClassRecipe,
  dynamicClassOf,
  keywordOf,
  recipeOf,
} from './class-info';
export { checkDataclassTarget } from './dataclasses/calls';
export {
  type DataclassField,
  dataclassFields,
  isFrozenAttribute,
  isKeywordOnlyMarker,
} from './dataclasses/fields';
export { initParameters, synthesizedDataclassMember } from './dataclasses/members';
export {
  type DataclassOptions,
  dataclassOptionsOf,
  decoratorOptions,
  isTransformRoot,
  STANDARD_OPTIONS,
} from './dataclasses/options';
export { silentArguments, SpecifierCall, specifierCallOf } from './dataclasses/specifiers';
export { customMember, hasCustomMetaclass, valueRulesOf } from './enum-values';
export {
  enumAttribute,
  enumEntries,
  enumMemberNamed,
  enumMembers,
  enumMemberValue,
  enumOf,
  isEnumClass,
  wrappedBy,
} from './enums';
export { checkInheritance } from './inheritance-checks';
export { disjointBase, inheritedLayouts } from './layout';
export { apparentMetaclass, metaclassOf } from './metaclass';
export { derivesFrom, derivesFromKnown, hasDynamicAncestor, lineageOf, mroKey, mroOf } from './mro';
export {
  namedTupleAncestor,
  synthesizedTupleMember,
  tupleFieldMember,
  tupleFields,
  versionPart,
} from './named-tuples';
export {
  AccessorDecorator,
  accessorField,
  isPropertyClass,
  PropertyDetail,
  propertyOf,
  readProperty,
} from './properties';
export { checkSlotConflicts, lacksSlot, slotDescriptor, slotValue, storageOf } from './slots';
export { enclosingClass, SuperDetail, superMember } from './super';
export {
  asReplacement,
  booleanValue,
  ordinaryParameter,
  selfInstance,
  synthesizedMethod,
} from './synthesized';
export { checkTotalOrdering, derivedComparison, ORDER_METHODS } from './total-ordering';
