/** What happens when an attribute is assigned: where the value goes, and what it has to be. */
import { ParameterKind } from '../../syntax/ast';
import { MISSING, NEVER, present, UNKNOWN } from '../../types/constants';
import { strLiteral } from '../../types/create';
import { intersectionOf } from '../../types/intersections';
import { isKnownInstance, objectType } from '../../types/known';
import {
  Contains,
  Qualifier,
  TypeKind,
  type ClassType,
  type Member,
  type SubclassOfType,
  type Type,
} from '../../types/model';
import { promote } from '../../types/promotion';
import { isAssignable } from '../../types/relations';
import { signaturesOf } from '../../types/signatures';
import { substitute, substitutionOf } from '../../types/substitution';
import { defineMemberMemo } from '../../types/tables';
import { unionMembers, unionOf } from '../../types/unions';
import { ancestorOf, instanceTypeOf, unalias, upperBoundOf } from '../../types/views';
import { newTypeBase } from '../annotations';
import { callablesOf, solveTypeVariables } from '../calls';
import {
  bodyOf,
  dataclassFields,
  dataclassOptionsOf,
  enumMemberNamed,
  isFrozenAttribute,
  lacksSlot,
  lineageOf,
  propertyOf,
} from '../classes';
import { methodKindOf } from '../functions';
import { staticModuleMember } from '../places';
import type { Program } from '../program';
import { materializedWriteType, protocolAttribute } from '../protocols';
import { alternativesOf, isInstanceOnly } from './attributes';
import { applyDescriptor, bindMember, descriptorMethod, isDataDescriptor } from './descriptors';
import { mroForName } from './deep-hierarchies';
import { findInMro, instanceMember } from './inherited-members';
import { classesBehind, DEFAULT_HOOK_OWNERS } from './lookup';
import { managedAttributeOf } from './managed-attributes';
import { isCertain, isMissing, ofUnion, withType } from './member-algebra';
import {
  classOfValue,
  findTypeMember,
  metaclassMember,
  namespaceMember,
  storedByMetaclass,
} from './type-members';

/** Something that has to accept the value. */
export type Slot =
  /** Reading gives back what was put in `storage`; the other kind is converted or bound on the way. */
  | { readonly kind: 'storage' | 'converter'; readonly type: Type }
  /** It takes `type`, and gives back as it is a value that fits `kept`. */
  | { readonly kind: 'managed'; readonly type: Type; readonly kept: Type }
  /** A `__set__`, a property's setter or a `__setattr__`, which is called with `leading` and the value. */
  | { readonly kind: 'setter' | 'hook'; readonly callee: Type; readonly leading: readonly Type[] };

export type Refusal =
  | 'missing'
  | 'instance-only'
  | 'class-variable'
  | 'read-only-property'
  | 'frozen'
  | 'never-returns'
  | 'no-slot'
  | 'enum-member'
  | 'super';

export interface WritePlan {
  readonly refusal: Refusal | null;
  readonly slots: readonly Slot[];
  readonly isFinal: boolean;
  readonly isPossiblyMissing: boolean;
  /** Nothing but a `hasattr` test tells of the attribute. */
  readonly isOnlyTested?: true;
}

const ANYTHING: WritePlan = { refusal: null, slots: [], isFinal: false, isPossiblyMissing: false };

function refuse(refusal: Refusal): WritePlan {
  return { ...ANYTHING, refusal };
}

function store(member: Member, kind: 'storage' | 'converter' = 'storage'): WritePlan {
  return {
    refusal: null,
    slots: [{ kind, type: member.type }],
    isFinal: (member.qualifiers & Qualifier.Final) !== 0,
    isPossiblyMissing: !isCertain(member),
  };
}

export function neverReturns(db: Program, callee: Type): boolean {
  if (
    callee.kind !== TypeKind.Function &&
    callee.kind !== TypeKind.BoundMethod &&
    callee.kind !== TypeKind.Callable
  )
    return false;
  return signaturesOf(db, callee).every(({ returnType }) => returnType === NEVER);
}

/** Null when the attribute has no `__set__`. */
function descriptorPlan(db: Program, attribute: Type, receiver: Type): WritePlan | null {
  const managed = managedAttributeOf(attribute);
  if (managed)
    return { ...ANYTHING, slots: [{ kind: 'managed', type: managed.accepted, kept: managed.value }] };
  const property = propertyOf(attribute);
  if (property && !property.setter) return refuse('read-only-property');
  if (attribute.kind === TypeKind.Never || attribute.kind === TypeKind.Dynamic) return null;
  const setter = property?.setter
    ? present(property.setter)
    : bindMember(db, descriptorMethod(db, attribute, '__set__'), { instance: attribute });
  if (isMissing(setter)) return null;
  if (neverReturns(db, setter.type)) return refuse('never-returns');
  return {
    ...ANYTHING,
    slots: [{ kind: 'setter', callee: setter.type, leading: [receiver] }],
  };
}

function both(first: WritePlan, second: WritePlan): WritePlan {
  return {
    refusal: first.refusal ?? second.refusal,
    slots: [...first.slots, ...second.slots],
    isFinal: first.isFinal || second.isFinal,
    isPossiblyMissing: first.isPossiblyMissing && second.isPossiblyMissing,
  };
}

/** A write that meets an attribute of the receiver's type. */
function planThrough(db: Program, attribute: Member, receiver: Type): WritePlan {
  // What hides a method on one object is called as the bound method would be.
  const stored =
    attribute.type.kind === TypeKind.Function
      ? store(
          withType(attribute, promote(db, applyDescriptor(db, attribute.type, { instance: receiver }))),
          'converter',
        )
      : store(attribute);
  const alternatives = unionMembers(db, attribute.type);
  if (alternatives.some(({ kind }) => kind === TypeKind.Dynamic)) return stored;
  const descriptors = alternatives.flatMap((member) => descriptorPlan(db, member, receiver) ?? []);
  if (descriptors.length === 0) return stored;
  return {
    ...descriptors.reduce(both),
    isFinal: stored.isFinal,
    isPossiblyMissing: stored.isPossiblyMissing,
  };
}

/** A custom `__setattr__` or `__delattr__`, bound. */
export function attributeHook(db: Program, type: Type, receiver: Type, name: string): Type | null {
  const hook = bindMember(db, findTypeMember(db, type, name, DEFAULT_HOOK_OWNERS), { instance: receiver });
  return isMissing(hook) ? null : hook.type;
}

function hookPlan(db: Program, hook: Type, name: string): WritePlan {
  return { ...ANYTHING, slots: [{ kind: 'hook', callee: hook, leading: [strLiteral(db, name)] }] };
}

function converterPlan(db: Program, cls: ClassType, name: string): WritePlan | null {
  const owner = lineageOf(db, cls.info).find((ancestor) => dataclassOptionsOf(db, ancestor));
  const converted = owner && dataclassFields(db, owner).find((field) => field.name === name)?.converted;
  if (!owner || !converted) return null;
  const type = substitute(db, converted, substitutionOf(db, ancestorOf(db, cls, owner) ?? cls));
  return { ...ANYTHING, slots: [{ kind: 'converter', type }] };
}

function instancePlan(db: Program, type: Type, name: string, receiver: Type): WritePlan {
  const cls = classOfValue(db, type);
  if (!cls) return ANYTHING;
  const plan = planIgnoringSlots(db, type, cls, name, receiver);
  // An attribute of unknown type may be a descriptor, and a stub may declare one that C code provides.
  const needsStorage = plan.slots.some((slot) => 'type' in slot && slot.type.kind !== TypeKind.Dynamic);
  const isRefused =
    needsStorage &&
    lacksSlot(db, cls.info, name) &&
    !lineageOf(db, cls.info).some(
      (each) => each.scope.file.isStub && bodyOf(each)?.definitionsOf(name).length,
    );
  return isRefused ? refuse('no-slot') : plan;
}

function planIgnoringSlots(db: Program, type: Type, cls: ClassType, name: string, receiver: Type): WritePlan {
  const hook = attributeHook(db, type, receiver, '__setattr__');
  if (isFrozenAttribute(db, cls.info, name)) return refuse('frozen');
  if (hook && neverReturns(db, hook)) return refuse('never-returns');
  const ofClass = findInMro(db, mroForName(db, cls, name), name, receiver);
  if (ofClass.qualifiers & Qualifier.ClassVar) return refuse('class-variable');
  const throughClass = isMissing(ofClass)
    ? null
    : (converterPlan(db, cls, name) ?? planThrough(db, ofClass, receiver));
  if (throughClass && isCertain(ofClass)) return throughClass;
  const own = instanceMember(db, cls, name, receiver);
  if (!isMissing(own)) return throughClass ? both(throughClass, store(own)) : store(own);
  if (throughClass) return throughClass;
  const stored = storedByMetaclass(db, cls, name);
  if (!isMissing(stored)) return planThrough(db, stored, receiver);
  return hook ? hookPlan(db, hook, name) : refuse('missing');
}

/** A method may be replaced by any function that can be called in the same ways. */
function replaceable(db: Program, member: Member): Member {
  const { type } = member;
  return type.kind === TypeKind.Function && methodKindOf(db, type.info) === 'instance'
    ? withType(member, promote(db, type))
    : member;
}

function classPlan(db: Program, type: ClassType | SubclassOfType, name: string, receiver: Type): WritePlan {
  const classes = classesBehind(db, type).filter((cls) => cls.kind === TypeKind.Class);
  if (classes.length === 0) return ANYTHING;
  if (classes.some(({ info }) => enumMemberNamed(db, info, name))) return refuse('enum-member');
  const ofMetaclass = metaclassMember(db, type, name);
  const throughMetaclass = isMissing(ofMetaclass) ? null : planThrough(db, ofMetaclass, receiver);
  const takesPrecedence = throughMetaclass !== null && isDataDescriptor(db, ofMetaclass.type);
  if (takesPrecedence && isCertain(ofMetaclass)) return throughMetaclass;
  const self = instanceTypeOf(db, type);
  const found = ofUnion(
    db,
    classes.map((cls) => namespaceMember(db, cls, name, self)),
  );
  const own = type.kind === TypeKind.Class ? replaceable(db, found) : found;
  if (!isMissing(own)) {
    const isDescriptor = unionMembers(db, own.type).some(
      (member) => member.kind !== TypeKind.Dynamic && !isMissing(descriptorMethod(db, member, '__get__')),
    );
    const stored = store(own, isDescriptor ? 'converter' : 'storage');
    return throughMetaclass && (takesPrecedence || !isCertain(own)) ? both(throughMetaclass, stored) : stored;
  }
  if (throughMetaclass) return throughMetaclass;
  const hook = attributeHook(db, type, receiver, '__setattr__');
  if (hook) return hookPlan(db, hook, name);
  return refuse(isInstanceOnly(db, type, name) ? 'instance-only' : 'missing');
}

function planFor(db: Program, type: Type, name: string, receiver: Type): WritePlan {
  const taken = materializedWriteType(db, type, name);
  if (taken) return store(present(taken), 'converter');
  if (protocolAttribute(db, type, name) === MISSING) return refuse('instance-only');
  switch (type.kind) {
    case TypeKind.Dynamic:
    case TypeKind.Never:
      return ANYTHING;
    case TypeKind.Class:
    case TypeKind.SubclassOf:
      return classPlan(db, type, name, receiver);
    case TypeKind.Module: {
      const member = staticModuleMember(db, type, name);
      return isMissing(member) ? refuse('missing') : store(member);
    }
    case TypeKind.Shape:
      return type.members.has(name)
        ? { ...ANYTHING, isOnlyTested: true }
        : instancePlan(db, type, name, receiver);
    default:
      if (isKnownInstance(type.kind === TypeKind.Known ? type.instance : type, 'builtins.super'))
        return refuse('super');
      return instancePlan(db, type, name, receiver);
  }
}

/** The parts of a type that is no union; the write has to suit one of them. */
function partsToTry(db: Program, written: Type): readonly Type[] {
  const type = unalias(db, written);
  if (type.kind === TypeKind.TypeVar) return partsToTry(db, upperBoundOf(db, type));
  if (type.kind === TypeKind.NewType) return partsToTry(db, newTypeBase(db, type.info));
  if (type.kind === TypeKind.Union) return type.members;
  if (type.kind !== TypeKind.Intersection) return [type];
  return type.positive.length > 0
    ? type.positive.flatMap((member) => partsToTry(db, member))
    : [objectType(db)];
}

/** For each alternative of the owner, the plans of which one has to succeed. */
export const writePlans = defineMemberMemo<Program, Type, readonly (readonly WritePlan[])[]>(
  (db, owner, name) =>
    alternativesOf(db, owner).map((receiver) =>
      partsToTry(db, receiver).map((part) => planFor(db, part, name, receiver)),
    ),
);

/** What the parameter that receives the value takes; null if there is no such parameter. */
export function typeTakenBy(db: Program, slot: Slot): Type | null {
  if ('type' in slot) return slot.type;
  const { callee, leading } = slot;
  const signatures = callablesOf(db, callee)?.flatMap((callable) => callable.signatures) ?? [];
  const types = signatures.flatMap(({ parameters, typeParameters }) => {
    const taker =
      parameters.at(leading.length) ?? parameters.find(({ kind }) => kind === ParameterKind.Variadic);
    if (!taker) return [];
    if (!(taker.type.contains & Contains.TypeVar)) return [taker.type];
    const pairs = leading.flatMap((type, index) =>
      index < parameters.length ? [[parameters[index].type, type] as const] : [],
    );
    const solved = solveTypeVariables(db, typeParameters, pairs);
    return [
      substitute(
        db,
        taker.type,
        new Map(typeParameters.map((variable) => [variable, solved.get(variable) ?? UNKNOWN])),
      ),
    ];
  });
  return types.length > 0 ? unionOf(db, types) : null;
}

/** What the `__set__` of a descriptor takes; null when it has none. */
export function valueTakenBy(db: Program, descriptor: Type, receiver: Type): Type | null {
  const slot = descriptorPlan(db, descriptor, receiver)?.slots.at(0);
  return slot ? typeTakenBy(db, slot) : null;
}

function typeTakenByPlans(db: Program, plans: readonly WritePlan[]): Type | null {
  const plan = plans.find(({ refusal, slots }) => !refusal && slots.length > 0);
  const types = plan?.slots.flatMap((slot) => typeTakenBy(db, slot) ?? []) ?? [];
  return types.length < 2 ? (types.at(0) ?? null) : intersectionOf(db, types);
}

/** The type that a value assigned to the attribute should be inferred against. */
export function expectedAttributeType(db: Program, owner: Type, name: string): Type | null {
  const types = new Set(writePlans(db, owner, name).flatMap((plans) => typeTakenByPlans(db, plans) ?? []));
  return types.size === 0 ? null : unionOf(db, [...types]);
}

/** What may be assigned to the attribute from outside the class; null when it is read-only or missing. */
export function acceptedWriteType(db: Program, owner: Type, name: string): Type | null {
  const types = writePlans(db, owner, name).map((plans) => {
    const open = plans.filter(({ refusal, isFinal }) => !refusal && !isFinal);
    return open.length === 0 ? null : (typeTakenByPlans(db, open) ?? UNKNOWN);
  });
  if (!types.every((type) => type !== null)) return null;
  return types.length === 1 ? types[0] : intersectionOf(db, types);
}

/** False when a descriptor or a converter takes the write, so that a later read need not give the value back. */
export function keepsAssignedValue(db: Program, owner: Type, name: string, value: Type): boolean {
  // A mock that replaces a method is read back as it is.
  const isMock = value.kind === TypeKind.Instance && db.facts.extendsAny(value.cls.info);
  const keeps = (slot: Slot): boolean =>
    slot.kind === 'managed'
      ? slot.kept.kind !== TypeKind.Dynamic && isAssignable(db, value, slot.kept)
      : slot.kind === 'storage' || slot.kind === 'hook' || (isMock && slot.kind === 'converter');
  return writePlans(db, owner, name).every((plans) =>
    plans.every(({ refusal, slots }) => refusal !== 'read-only-property' && slots.every(keeps)),
  );
}
