/** `value.name` for every kind of type. */
import { MISSING, present, UNKNOWN } from '../../types/constants';
import { strLiteral, subclassOf, withDefaultSpecialization } from '../../types/create';
import { objectType, knownInstance } from '../../types/known';
import {
  Qualifier,
  TypeKind,
  type ClassType,
  type KnownType,
  type Member,
  type SubclassOfType,
  type Type,
} from '../../types/model';
import { signaturesOf } from '../../types/signatures';
import { defineMemberMemo } from '../../types/tables';
import { mapParts } from '../../types/traverse';
import { mapUnion, unionMembers } from '../../types/unions';
import { instanceTypeOf, metaTypeOf, unalias, upperBoundOf } from '../../types/views';
import { newTypeBase, spellingOf } from '../annotations';
import { callWith, positional } from '../calls';
import { propertyOf, storageOf, SuperDetail, superMember } from '../classes';
import { moduleMember } from '../places';
import type { Program } from '../program';
import { protocolAttribute } from '../protocols';
import { typedDictMember } from '../typed-dicts';
import { bindMember, descriptorMethod, resolveAttribute } from './descriptors';
import { instanceMember, NOTHING_SKIPPED } from './inherited-members';
import { isCertain, isMissing, ofIntersection, ofUnion, orElse, withType, isDunder } from './member-algebra';
import { withAugmentedValues } from './method-attributes';
import { preciseMember } from './precise-members';
import {
  attributeOfClass,
  classOfValue,
  findTypeMember,
  metaclassMember,
  namespaceMember,
} from './type-members';

/** Their `__getattribute__` and `__setattr__` stand for the ordinary rules, not for a hook. */
export const DEFAULT_HOOK_OWNERS: readonly string[] = ['builtins.object', 'builtins.type'];

function callHook(db: Program, type: Type, receiver: Type, hook: string, name: string): Member {
  const method = bindMember(db, findTypeMember(db, type, hook, DEFAULT_HOOK_OWNERS), { instance: receiver });
  if (isMissing(method)) return MISSING;
  const outcome = callWith(db, method.type, [positional(strLiteral(db, name))]);
  return outcome.failure && hook === '__getattr__' ? MISSING : present(outcome.returnType);
}

function withHooks(db: Program, found: Member, type: Type, receiver: Type, name: string): Member {
  if (isCertain(found)) return found;
  const intercepted = orElse(db, found, () => callHook(db, type, receiver, '__getattribute__', name));
  return orElse(db, intercepted, () => callHook(db, type, receiver, '__getattr__', name));
}

/** `handler = Default` in a class is there for subclasses to replace, so their instances may have another. */
function allowingSubclasses(db: Program, member: Member): Member {
  const isNestedClass = member.type.kind === TypeKind.Class;
  if ((member.declared && !isNestedClass) || member.qualifiers & Qualifier.Final) return member;
  const widen = (type: Type): Type => {
    if (type.kind === TypeKind.Union) return mapUnion(db, type, widen);
    if (type.kind === TypeKind.Instance) return type.cls.tuple ? mapParts(db, type, widen) : type;
    return type.kind === TypeKind.Class && !type.args
      ? subclassOf(db, withDefaultSpecialization(db, type))
      : type;
  };
  return withType(member, widen(member.type));
}

function isPlainValue(db: Program, attribute: Type): boolean {
  return unionMembers(db, attribute).every(
    (each) => each.kind === TypeKind.Dynamic || isMissing(descriptorMethod(db, each, '__get__')),
  );
}

function objectMember(db: Program, type: Type, name: string, receiver: Type, isImplicit: boolean): Member {
  const cls = classOfValue(db, type);
  if (!cls) return MISSING;
  const ofType = attributeOfClass(db, cls, name, receiver);
  if (isImplicit) return bindMember(db, ofType, { instance: receiver });
  if (
    name === '__dict__' &&
    type === receiver &&
    storageOf(db, cls.info).isClosed &&
    !propertyOf(ofType.type)
  )
    return MISSING;
  const isDefault = !ofType.declared && !isMissing(ofType) && isPlainValue(db, ofType.type);
  const initial = isDefault ? withAugmentedValues(db, cls.info, name, 'instance', ofType) : ofType;
  const found = resolveAttribute(db, initial, receiver, () => instanceMember(db, cls, name, receiver), false);
  return withHooks(db, allowingSubclasses(db, found), type, receiver, name);
}

/** The classes whose namespaces a class object may have. Other entries say that it is unknown. */
export function classesBehind(db: Program, type: ClassType | SubclassOfType): readonly Type[] {
  if (type.kind === TypeKind.Class) return [type];
  if (type.of.kind !== TypeKind.TypeVar) return [type.of];
  return unionMembers(db, upperBoundOf(db, type.of)).map((bound) => {
    if (bound.kind === TypeKind.TypedDict && bound.cls) return bound.cls;
    // No one class speaks for the whole bound.
    if (bound.kind === TypeKind.Intersection && bound.positive.length > 1) return UNKNOWN;
    return bound.kind === TypeKind.Dynamic ? bound : (classOfValue(db, bound) ?? bound);
  });
}

function classObjectMember(
  db: Program,
  type: ClassType | SubclassOfType,
  name: string,
  receiver: Type,
  isImplicit: boolean,
): Member {
  if (type.kind === TypeKind.SubclassOf && type.of.kind === TypeKind.Dynamic) return present(type.of);
  const ofType = metaclassMember(db, type, name, NOTHING_SKIPPED);
  if (isImplicit) return bindMember(db, ofType, { instance: receiver });
  const findOwn = (): Member => {
    const self = instanceTypeOf(db, type);
    const members = classesBehind(db, type).map((cls) =>
      cls.kind === TypeKind.Class
        ? bindMember(db, namespaceMember(db, cls, name, self), { instance: null, owner: receiver })
        : present(cls),
    );
    const own = members.length === 1 ? members[0] : ofUnion(db, members);
    return type.kind === TypeKind.Class ? own : allowingSubclasses(db, own);
  };
  // An unknown metaclass is no reason to doubt what the class itself says.
  const isGuess = ofType.type.kind === TypeKind.Dynamic && metaTypeOf(db, type).kind === TypeKind.SubclassOf;
  if (isGuess) return orElse(db, findOwn(), () => ofType);
  return withHooks(db, resolveAttribute(db, ofType, receiver, findOwn, true), type, receiver, name);
}

function knownObjectMember(
  db: Program,
  type: KnownType,
  name: string,
  receiver: Type,
  isImplicit: boolean,
): Member {
  const { instance } = type;
  const known = type.detail.member?.(db, name);
  // `type[C]` hands every name but the special ones on to `type`.
  if (spellingOf(type)?.style === 'subclass' && !isDunder(name))
    return lookupMember(db, knownInstance(db, 'builtins.type'), name);
  if (type.detail instanceof SuperDetail && !isImplicit) return superMember(db, type, type.detail, name);
  return known
    ? present(known)
    : findMember(db, instance, name, receiver === type ? instance : receiver, isImplicit);
}

/** The method says what its receiver must be, which a variable that may stand for others is not. */
function restrictsReceiver(db: Program, type: Type): boolean {
  if (type.kind !== TypeKind.BoundMethod) return false;
  return signaturesOf(db, type.method).some(
    ({ parameters: [first] }) => first?.annotated && first.type.kind !== TypeKind.TypeVar,
  );
}

/** A type that stands for another keeps being the receiver, so that `Self` gives it back. */
function memberThrough(db: Program, inner: Type, name: string, receiver: Type, isImplicit: boolean): Member {
  const value = unalias(db, inner);
  if (value.kind !== TypeKind.Union) return findMember(db, value, name, receiver, isImplicit);
  const members = value.members.map((choice) => {
    const member = findMember(
      db,
      choice,
      name,
      receiver.kind === TypeKind.TypeVar ? receiver : choice,
      isImplicit,
    );
    return restrictsReceiver(db, member.type) ? findMember(db, choice, name, choice, isImplicit) : member;
  });
  return ofUnion(db, members);
}

/** Searches `type`, and binds what it finds to `receiver`, which may be narrower. */
function findMember(db: Program, type: Type, name: string, receiver: Type, isImplicit: boolean): Member {
  const precise = preciseMember(db, type, name, receiver, isImplicit);
  if (precise) return present(precise);
  const promised = isImplicit && type.kind === TypeKind.SubclassOf ? null : protocolAttribute(db, type, name);
  if (promised) return promised;
  switch (type.kind) {
    case TypeKind.Dynamic:
    case TypeKind.Never:
      return present(type);
    case TypeKind.Union: {
      const lookup = isImplicit ? lookupDunder : lookupMember;
      return ofUnion(
        db,
        type.members.map((member) => lookup(db, member, name)),
      );
    }
    case TypeKind.Intersection: {
      const positive = type.positive.length > 0 ? type.positive : [objectType(db)];
      return ofIntersection(
        db,
        positive.map((member) => findMember(db, member, name, receiver, isImplicit)),
      );
    }
    case TypeKind.Alias: {
      const value = unalias(db, type);
      return findMember(db, value, name, receiver === type ? value : receiver, isImplicit);
    }
    case TypeKind.TypeVar:
      return memberThrough(db, upperBoundOf(db, type), name, receiver, isImplicit);
    case TypeKind.NewType:
      return memberThrough(db, newTypeBase(db, type.info), name, receiver, isImplicit);
    case TypeKind.Class:
    case TypeKind.SubclassOf:
      return classObjectMember(db, type, name, receiver, isImplicit);
    case TypeKind.Module:
      return isImplicit ? objectMember(db, type, name, receiver, true) : moduleMember(db, type, name);
    case TypeKind.TypedDict:
      return typedDictMember(db, type, name);
    case TypeKind.Shape: {
      const member = type.members.get(name);
      return member ? present(member) : objectMember(db, type, name, receiver, isImplicit);
    }
    case TypeKind.Known:
      return knownObjectMember(db, type, name, receiver, isImplicit);
    case TypeKind.BoundMethod: {
      const cls = classOfValue(db, type);
      const ofMethod = cls ? attributeOfClass(db, cls, name, receiver) : MISSING;
      if (isMissing(ofMethod) && !isImplicit) return lookupMember(db, type.method, name);
      return bindMember(db, ofMethod, { instance: (cls && instanceTypeOf(db, cls)) ?? receiver });
    }
    default:
      return objectMember(db, type, name, receiver, isImplicit);
  }
}

/** `value.name`, with descriptors and `__getattr__` applied. */
export const lookupMember: (db: Program, type: Type, name: string) => Member = defineMemberMemo<
  Program,
  Type,
  Member
>((db, type, name) => findMember(db, type, name, type, false));

/** An implicit lookup, as for an operator: on the value's type alone, and bound to the value. */
export const lookupDunder: (db: Program, type: Type, name: string) => Member = defineMemberMemo<
  Program,
  Type,
  Member
>((db, type, name) => findMember(db, type, name, type, true));
