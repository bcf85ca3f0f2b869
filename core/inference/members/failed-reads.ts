/** Reads of an attribute that fail in a call which Python makes on the way: `__get__`, a getter or `__getattr__`. */
import { strLiteral } from '../../types/create';
import { display } from '../../types/display';
import { noneType } from '../../types/known';
import { TypeKind, type Type } from '../../types/model';
import { defineMemberMemo } from '../../types/tables';
import { unionMembers } from '../../types/unions';
import { inheritsFrom, instanceTypeOf, metaTypeOf, nominalClassOf } from '../../types/views';
import { type CallOutcome, callWith, positional } from '../calls';
import { isProtocolClass, mroKey, mroOf, PropertyDetail, propertyOf, SuperDetail } from '../classes';
import { owningClass } from '../functions';
import { Program } from '../program';
import { descriptorMethod, isDataDescriptor } from './descriptors';
import { findInMro, NOTHING_SKIPPED } from './inherited-members';
import { classesBehind, lookupMember } from './lookup';
import { isCertain, isMissing, ofUnion } from './member-algebra';
import { findTypeMember, namespaceMember } from './type-members';
import { attributeHook } from './write-plans';

export interface ReadFault {
  /** Null when the read succeeds. */
  readonly reason: string | null;
  /** What the failing `__getattr__` would have returned. */
  readonly recovered: Type | null;
}

const NO_FAULT: ReadFault = { reason: null, recovered: null };

function getterFault(db: Program, { getter }: PropertyDetail, instance: Type): string | null {
  if (!getter) return 'the property has no getter';
  if (getter.kind !== TypeKind.Function) return null;
  const [definer, cls] = [owningClass(db, getter.info), nominalClassOf(db, instance)];
  const isAtHome = definer && (!cls || inheritsFrom(db, cls.info, definer) || isProtocolClass(db, definer));
  if (isAtHome && !getter.info.node.parameters.at(0)?.annotation) return null;
  return callWith(db, getter, [positional(instance)]).failure
    ? 'the getter of the property does not accept this object'
    : null;
}

/** `instance` is null for a read on the class `owner`. */
function descriptorFault(db: Program, attribute: Type, instance: Type | null, owner: Type): string | null {
  for (const descriptor of unionMembers(db, attribute)) {
    const property = propertyOf(descriptor);
    const fault = property && instance && getterFault(db, property, instance);
    if (fault) return fault;
    if (property || !MAY_BE_DESCRIPTOR.has(descriptor.kind)) continue;
    const method = descriptorMethod(db, descriptor, '__get__');
    const args = [descriptor, instance ?? noneType(db), owner].map((type) => positional(type));
    if (!isMissing(method) && callWith(db, method.type, args).failure)
      return `the \`__get__\` of \`${display(db, descriptor)}\` does not accept this access`;
  }
  return null;
}

const MAY_BE_DESCRIPTOR: ReadonlySet<TypeKind> = new Set([
  TypeKind.Instance,
  TypeKind.Intersection,
  TypeKind.TypeVar,
]);

function descriptorsFault(db: Program, type: Type, name: string, receiver: Type): string | null {
  const ofType = findTypeMember(db, type, name, NOTHING_SKIPPED, receiver);
  const throughType = (): string | null =>
    descriptorFault(db, ofType.type, receiver, metaTypeOf(db, receiver));
  if (type.kind !== TypeKind.Class && type.kind !== TypeKind.SubclassOf) return throughType();
  if (isCertain(ofType) && isDataDescriptor(db, ofType.type)) return throughType();
  const classes = classesBehind(db, type).filter((cls) => cls.kind === TypeKind.Class);
  const own = ofUnion(
    db,
    classes.map((cls) => namespaceMember(db, cls, name, instanceTypeOf(db, type))),
  );
  return descriptorFault(db, own.type, null, receiver) ?? (isCertain(own) ? null : throughType());
}

function faultOn(db: Program, type: Type, name: string, receiver: Type): ReadFault {
  const callHook = (hook: Type): CallOutcome => callWith(db, hook, [positional(strLiteral(db, name))]);
  // A custom `__getattribute__` may or may not go on to the descriptors.
  const interceptor = attributeHook(db, type, receiver, '__getattribute__');
  if (interceptor)
    return callHook(interceptor).failure
      ? { reason: '`__getattribute__` does not accept this name', recovered: null }
      : NO_FAULT;
  const fallback =
    isMissing(lookupMember(db, receiver, name)) && attributeHook(db, type, receiver, '__getattr__');
  const outcome = fallback && callHook(fallback);
  if (outcome && outcome.failure === 'arguments')
    return { reason: '`__getattr__` does not accept this name', recovered: outcome.returnType };
  const reason = descriptorsFault(db, type, name, receiver);
  return reason === null ? NO_FAULT : { reason, recovered: null };
}

function superFault(
  db: Program,
  { pivot, owner, searched, isClassLevel }: SuperDetail,
  name: string,
): ReadFault {
  const mro = searched ? mroOf(db, searched) : [];
  const found = findInMro(
    db,
    mro.slice(mro.findIndex((base) => mroKey(base) === mroKey(pivot)) + 1),
    name,
    owner,
  );
  return {
    reason: isClassLevel ? null : descriptorFault(db, found.type, owner, metaTypeOf(db, owner)),
    recovered: null,
  };
}

const HAS_HOOKS: ReadonlySet<TypeKind> = new Set([
  TypeKind.Instance,
  TypeKind.TypeVar,
  TypeKind.Class,
  TypeKind.SubclassOf,
]);

export const readFault = defineMemberMemo<Program, Type, ReadFault>((db, owner, name) => {
  for (const receiver of unionMembers(db, owner)) {
    if (receiver.kind === TypeKind.Known && receiver.detail instanceof SuperDetail)
      return superFault(db, receiver.detail, name);
    for (const part of receiver.kind === TypeKind.Intersection ? receiver.positive : [receiver]) {
      if (!HAS_HOOKS.has(part.kind) || (part.kind === TypeKind.Instance && part.cls.info.known)) continue;
      const fault = faultOn(db, part, name, receiver);
      if (fault.reason !== null) return fault;
    }
  }
  return NO_FAULT;
});
