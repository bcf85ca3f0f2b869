/**
 * Reading and writing `owner.name`, as Python does it: along the class's bases, through descriptors, and at last by
 * `__getattr__`. A member is certain, possible or missing, since the owner may be a union.
 *
 * ```python
 * def f(text: str | None):
 *     text.upper   # possible: a bound method for str, missing for None
 * ```
 */
export { checkAttributeAssignment, checkAttributeDeletion, checkFinalAttribute } from './attribute-writes';
export { alternativesOf, inferAttributeLoad } from './attributes';
export { mroForName } from './deep-hierarchies';
export { applyDescriptor, bindMember, descriptorMethod } from './descriptors';
export {
  classMember,
  findInMro,
  inheritedDeclaration,
  instanceMember,
  specializeMember,
} from './inherited-members';
export { classesBehind, DEFAULT_HOOK_OWNERS, lookupDunder, lookupMember } from './lookup';
export { managedAttribute, ManagedAttribute, managedAttributeOf } from './managed-attributes';
export { isCertain, isDunder, isMissing, orElse, withPresence, withType } from './member-algebra';
export {
  augmentationsInMethods,
  declaredInMethods,
  definedInMethods,
  isAssignedInMethods,
  methodDefinitions,
} from './method-attributes';
export { GetterWrapper, inferGetCall } from './method-wrappers';
export { isBoundInBody, ownClassMember, ownInstanceMember, writtenMember } from './own-members';
export { storedByMetaclass, typeMember } from './type-members';
export { inferWrapperCall } from './wrapped-functions';
export { acceptedWriteType, expectedAttributeType, keepsAssignedValue, valueTakenBy } from './write-plans';
