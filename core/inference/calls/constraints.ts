/**
 * Walks a formal type and an actual one side by side, and records bounds for the variables in the formal.
 *
 * Only the formal side is ever solved. A variable on the actual side is an ordinary type, even when
 * it is the same variable, so a generic function that calls itself needs no renaming. Nothing here
 * decides whether an argument fits: that is checked afterwards, with the solution applied.
 */
import { NEVER, UNKNOWN } from '../../types/constants';
import { instanceOf } from '../../types/create';
import { isMaterializedProtocol } from '../../types/materialization';
import { Contains, TypeKind, Variance } from '../../types/model';
import type { ClassType, InstanceType, TupleSpec, Type, TypeVarType, UnionType } from '../../types/model';
import { widerNumberIn } from '../../types/numbers';
import { isProtocolInstance } from '../../types/protocols';
import { isAssignable, isSubtype } from '../../types/relations';
import { typeVarsIn } from '../../types/substitution';
import { elementTypeOf, isTypeVarTuple, tupleSpecOf, tupleType } from '../../types/tuples';
import { unionMembers, unionOf } from '../../types/unions';
import {
  ancestorOf,
  instanceTypeOf,
  nominalClassOf,
  schemaOf,
  unalias,
  upperBoundOf,
} from '../../types/views';
import type { Program } from '../program';
import type { Bounds } from './bounds';
import { constrainCallable, constrainParameterLists } from './callable-constraints';
import { constrainByProtocol, constrainProtocol } from './protocol-constraints';
import { mostDirect } from './union-choice';

/** Recursive aliases are followed no deeper than this. */
const MAX_DEPTH = 24;

export function flip(variance: Variance): Variance {
  if (variance === Variance.Covariant) return Variance.Contravariant;
  return variance === Variance.Contravariant ? Variance.Covariant : variance;
}

export function compose(outer: Variance, inner: Variance): Variance {
  if (inner === Variance.Invariant) return inner;
  return inner === Variance.Contravariant ? flip(outer) : outer;
}

/** Covariant: `actual` is to be assignable to `formal`. Contravariant: the reverse. Invariant: both. */
export function constrain(bounds: Bounds, formal: Type, actual: Type, variance: Variance): void {
  if (!(formal.contains & Contains.TypeVar) || bounds.depth > MAX_DEPTH) return;
  if (formal.kind === TypeKind.TypeVar) return constrainVariable(bounds, formal, actual, variance);
  bounds.depth++;
  constrainStructure(bounds, formal, actual, variance);
  bounds.depth--;
}

/** For a whole argument. `Never` reaches every variable, so that the seed of a cycle leaves no `Unknown` behind. */
export function constrainArgument(bounds: Bounds, formal: Type, actual: Type): void {
  if (actual !== NEVER) return constrain(bounds, formal, actual, Variance.Covariant);
  for (const variable of typeVarsIn(bounds.db, formal))
    if (bounds.owns(variable) && variable.info.flavor === 'TypeVar')
      bounds.add(variable, NEVER, Variance.Covariant);
}

function constrainVariable(bounds: Bounds, formal: TypeVarType, actual: Type, variance: Variance): void {
  if (!bounds.owns(formal)) return;
  bounds.add(formal, actual, variance);
  // An unbound method of a generic class learns the class's arguments from its receiver.
  if (formal.info.flavor === 'Self' && variance !== Variance.Contravariant)
    constrain(bounds, upperBoundOf(bounds.db, formal), actual, Variance.Covariant);
}

function constrainStructure(bounds: Bounds, written: Type, given: Type, variance: Variance): void {
  const { db } = bounds;
  if (written.kind === TypeKind.Alias) {
    const isSameAlias = given.kind === TypeKind.Alias && given.info === written.info;
    if (!isSameAlias) return constrain(bounds, unalias(db, written), given, variance);
    return written.args?.forEach(
      (arg, index) => given.args && constrain(bounds, arg, given.args[index], variance),
    );
  }
  const [formal, actual] = [written, unalias(db, given)];
  if (formal.kind === TypeKind.Union) return constrainUnion(bounds, formal, actual, variance);
  if (formal.kind === TypeKind.Intersection)
    return formal.positive.forEach((part) => constrain(bounds, part, actual, variance));
  if (formal.kind === TypeKind.SubclassOf) {
    const instance = actual.kind === TypeKind.Dynamic ? actual : instancesOf(db, actual);
    const of = formal.of.kind === TypeKind.Class ? instanceOf(db, formal.of) : formal.of;
    return instance ? constrain(bounds, of, instance, variance) : undefined;
  }
  switch (actual.kind) {
    case TypeKind.Dynamic:
      if (formal.kind === TypeKind.Callable && variance === Variance.Covariant)
        for (const { returnType } of formal.signatures) constrain(bounds, returnType, actual, variance);
      return;
    case TypeKind.Never:
      return;
    case TypeKind.Union:
      for (const member of informativeMembers(db, actual))
        if (!isNarrowedUnknown(member)) constrainMember(bounds, formal, member, actual, variance);
      return;
    case TypeKind.Intersection:
      return constrainIntersection(bounds, formal, actual.positive, variance);
    case TypeKind.TypeVar:
      if (formal.kind === TypeKind.Callable && formal.flavor === 'parameters') break;
      if (variance === Variance.Covariant) constrain(bounds, formal, upperBoundOf(db, actual), variance);
      return;
  }
  switch (formal.kind) {
    case TypeKind.Instance:
      return constrainInstance(bounds, formal, actual, variance);
    case TypeKind.Class:
      return constrain(bounds, instanceOf(db, formal), instancesOf(db, actual) ?? NEVER, variance);
    case TypeKind.Callable:
      if (formal.flavor === 'parameters') return constrainParameterLists(bounds, formal, actual, variance);
      return constrainCallable(bounds, formal.signatures, actual, variance);
    case TypeKind.Function:
    case TypeKind.BoundMethod:
      for (const { signatures } of db.facts.callablesOf(formal) ?? [])
        constrainCallable(bounds, signatures, actual, variance);
      return;
    case TypeKind.Guard:
      if (actual.kind === TypeKind.Guard && actual.flavor === formal.flavor)
        constrain(bounds, formal.guarded, actual.guarded, variance);
      return;
    case TypeKind.TypeForm:
      return constrain(bounds, formal.of, typeHeldBy(db, actual), variance);
    case TypeKind.TypedDict:
      if (actual.kind !== TypeKind.TypedDict) return;
      if (formal.cls && formal.cls.info === actual.cls?.info)
        return constrainArguments(bounds, formal.cls, actual.cls, variance);
      for (const [name, field] of schemaOf(db, formal).fields) {
        const other = schemaOf(db, actual).fields.get(name);
        if (other) constrain(bounds, field.type, other.type, field.readOnly ? variance : Variance.Invariant);
      }
  }
}

/** What the methods of the `int` within `float` accept must not limit a variable. What they return still counts. */
function constrainMember(bounds: Bounds, formal: Type, member: Type, whole: Type, variance: Variance): void {
  const isPromoted =
    whole.kind === TypeKind.Union && widerNumberIn(whole, member) && isProtocolInstance(bounds.db, formal);
  if (!isPromoted || variance !== Variance.Covariant) return constrain(bounds, formal, member, variance);
  const own = bounds.alternative();
  constrain(own, formal, member, variance);
  own.settle();
  for (const variable of bounds.variables)
    for (const type of own.rangeOf(variable).lower) bounds.add(variable, type, Variance.Covariant);
}

/** What `isinstance` adds to an unknown value says nothing about its elements. */
function isNarrowedUnknown(type: Type): boolean {
  return type.kind === TypeKind.Intersection && type.positive.some(({ kind }) => kind === TypeKind.Dynamic);
}

/** Of a union, the members that are no classes are passed over. */
function instancesOf(db: Program, type: Type): Type | null {
  const instances = unionMembers(db, type).flatMap((member) =>
    member.kind === TypeKind.TypeVar
      ? (instanceTypeOf(db, member) ?? instanceTypeOf(db, upperBoundOf(db, member)) ?? [])
      : (instanceTypeOf(db, member) ?? []),
  );
  return instances.length > 0 ? unionOf(db, instances) : null;
}

/** A bare `type` does not say which class it is, so `TypeAdapter(cls)` makes values of unknown type, not `object`s. */
function typeHeldBy(db: Program, value: Type): Type {
  if (value.kind === TypeKind.TypeForm) return value.of;
  if (value.kind === TypeKind.Instance && value.cls.info.known === 'builtins.type') return UNKNOWN;
  return instancesOf(db, value) ?? db.facts.typeSpelledBy(value) ?? UNKNOWN;
}

/** The value is all of the parts at once, so those that fit say enough. What narrowing materialized says least. */
function constrainIntersection(
  bounds: Bounds,
  formal: Type,
  parts: readonly Type[],
  variance: Variance,
): void {
  const erased = bounds.erase(formal);
  const fitting = parts.filter(
    (part) => part.kind !== TypeKind.Dynamic && isAssignable(bounds.db, part, erased),
  );
  const written = fitting.filter((part) => part.kind !== TypeKind.Instance || !part.cls.materialization);
  for (const part of written.length > 0 ? written : fitting.slice(0, 1))
    constrain(bounds, formal, part, variance);
}

function constrainUnion(bounds: Bounds, formal: UnionType, actual: Type, variance: Variance): void {
  const { db } = bounds;
  const members = unionMembers(db, formal);
  const bare = members.filter((member) => bounds.owns(member));
  const shaped = members.filter((member) => !bounds.owns(member) && bounds.isMentionedIn(member));
  if (variance === Variance.Contravariant)
    return [...bare, ...shaped].forEach((member) => constrain(bounds, member, actual, variance));
  const fixed = members.filter((member) => !bare.includes(member) && !shaped.includes(member));
  const rest: Type[] = [];
  for (const value of bare.length > 0 ? unionMembers(db, actual) : informativeMembers(db, actual)) {
    if (value.kind === TypeKind.Dynamic) {
      rest.push(value);
      if (bare.length === 0) for (const member of shaped) constrain(bounds, member, value, variance);
      continue;
    }
    if (fixed.some((member) => covers(db, member, value))) continue;
    const fitting = shaped.filter((member) => isAssignable(db, value, bounds.erase(member)));
    for (const member of mostDirect(db, fitting, value))
      constrainMember(bounds, member, value, actual, variance);
    if (fitting.length === 0) rest.push(value);
  }
  if (rest.length > 0) for (const variable of bare) constrain(bounds, variable, unionOf(db, rest), variance);
}

/** `int & Top[Mapping[...]]`: narrowing could not rule out a class that derives from both. */
export function isLeftOver(type: Type): boolean {
  return (
    type.kind === TypeKind.Intersection &&
    type.positive.some((part) => part.kind === TypeKind.Instance && part.cls.materialization) &&
    type.positive.every(
      (part) => part.kind === TypeKind.Instance && (part.cls.materialization || !part.cls.args),
    )
  );
}

/**
 * Passes over what narrowing left over. The keys of this `value` are `str`, and not `object`:
 *
 *     def keys(value: Other | dict[str, int]):
 *         if isinstance(value, dict):
 *             return list(value)
 */
function informativeMembers(db: Program, type: Type): readonly Type[] {
  const members = unionMembers(db, type);
  return members.every(isLeftOver) ? members : members.filter((member) => !isLeftOver(member));
}

function covers(db: Program, member: Type, value: Type): boolean {
  if (member.kind === TypeKind.Dynamic) return false;
  return value.kind === TypeKind.Instance ? isAssignable(db, value, member) : isSubtype(db, value, member);
}

function constrainInstance(bounds: Bounds, formal: InstanceType, actual: Type, variance: Variance): void {
  const { db } = bounds;
  if (formal.cls.tuple) {
    const spec = tupleSpecOf(db, actual);
    if (spec) return constrainTuple(bounds, formal.cls.tuple, spec, variance);
  }
  if (variance === Variance.Contravariant) {
    const base = actual.kind === TypeKind.Instance && ancestorOf(db, formal.cls, actual.cls.info);
    if (base) return constrainArguments(bounds, base, actual.cls, variance);
    if (actual.kind !== TypeKind.Instance || !db.facts.isProtocolClass(actual.cls.info))
      return formal.cls.info.known ? undefined : constrainProtocol(bounds, formal.cls, actual, variance);
    return constrainByProtocol(bounds, formal, actual.cls);
  }
  const cls = nominalClassOf(db, actual);
  // The members of `Top[P]` are not those that `P` inherits.
  const isStructural = cls && cls.info !== formal.cls.info && isMaterializedProtocol(db, cls);
  const base = cls && !isStructural && ancestorOf(db, cls, formal.cls.info);
  if (base) return constrainArguments(bounds, formal.cls, base, variance);
  constrainProtocol(bounds, formal.cls, actual, Variance.Covariant);
}

function constrainArguments(bounds: Bounds, formal: ClassType, actual: ClassType, variance: Variance): void {
  const { facts } = bounds.db;
  const [formals, actuals] = [formal.args, actual.args];
  if (!formals || !actuals) return;
  facts.classTypeParameters(formal.info).forEach((parameter, index) => {
    if (formals[index]?.contains & Contains.TypeVar && actuals[index])
      constrain(bounds, formals[index], actuals[index], compose(variance, facts.variance(parameter)));
  });
}

export function constrainTuple(
  bounds: Bounds,
  formal: TupleSpec,
  actual: TupleSpec,
  variance: Variance,
): void {
  const { db } = bounds;
  const pair = (type: Type, element: Type | null | undefined): void =>
    element ? constrain(bounds, type, element, variance) : undefined;
  const fixedCount = formal.prefix.length + formal.suffix.length;
  if (
    !actual.variable &&
    (formal.variable ? actual.prefix.length < fixedCount : actual.prefix.length !== fixedCount)
  )
    return;
  const head = actual.prefix.slice();
  const tail = actual.variable ? actual.suffix.slice() : head;
  for (const type of formal.prefix) pair(type, head.shift() ?? actual.variable);
  for (const type of formal.suffix.slice().reverse()) pair(type, tail.pop() ?? actual.variable);
  if (!formal.variable) return;
  const middle = { prefix: head, variable: actual.variable, suffix: actual.variable ? tail : [] };
  if (isTypeVarTuple(formal.variable))
    pair(formal.variable, tupleType(db, middle.prefix, middle.variable, middle.suffix));
  else if (middle.variable || head.length > 0) pair(formal.variable, elementTypeOf(db, middle));
}
