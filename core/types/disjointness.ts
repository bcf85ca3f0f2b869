/** Whether two types have no value in common. When in doubt, they may have one. */
import { Assumptions } from './assumptions';
import { instanceOf, nominalInstance, withDefaultSpecialization } from './create';
import type { TypeDb } from './db';
import { isObject, knownClassType } from './known';
import { Contains, LiteralKind, Truthiness, TypeKind, Variance } from './model';
import type {
  ClassInfo,
  ClassType,
  InstanceType,
  IntersectionType,
  SubclassOfType,
  TupleSpec,
  Type,
} from './model';
import { isDisjointFromProtocol, isDisjointFromShape, isProtocolInstance } from './protocols';
import { defineTable } from './query';
import { isAssignable, isSubtype } from './relations';
import { elementsAtLength, minimumLength, tupleSpecOf } from './tuples';
import { areTypedDictsDisjoint } from './typed-dict-relations';
import {
  ancestorOf,
  ancestryOf,
  inheritsFrom,
  instanceTypeOf,
  nominalClassOf,
  unalias,
  upperBoundOf,
} from './views';

const assumptions = defineTable<0, Assumptions>();

export function isDisjoint(db: TypeDb, left: Type, right: Type): boolean {
  if (left.kind === TypeKind.Never || right.kind === TypeKind.Never) return true;
  if (left === right || left.kind === TypeKind.Dynamic || right.kind === TypeKind.Dynamic) return false;
  if (left.kind === TypeKind.Literal && right.kind === TypeKind.Literal)
    return left.valueId !== right.valueId;
  let cache = assumptions(db).get(0);
  if (!cache) assumptions(db).set(0, (cache = new Assumptions(db, false, (a, b) => decide(db, a, b))));
  return left.id < right.id ? cache.verdict(left, right) : cache.verdict(right, left);
}

/** Each rule looks at its first type, and gives null when it has nothing to say about that kind. */
type Rule = (db: TypeDb, type: Type, other: Type) => boolean | null;

function decide(db: TypeDb, left: Type, right: Type): boolean {
  if (isObject(left) || isObject(right)) return false;
  const rules: readonly Rule[] = [
    byAlternatives,
    byIntersection,
    byBound,
    byStructure,
    byExactClass,
    byClassObject,
  ];
  for (const rule of rules) {
    const verdict = rule(db, left, right) ?? rule(db, right, left);
    if (verdict !== null) return verdict;
  }
  return (
    left.kind === TypeKind.Instance &&
    right.kind === TypeKind.Instance &&
    areInstancesDisjoint(db, left, right)
  );
}

function byAlternatives(db: TypeDb, type: Type, other: Type): boolean | null {
  if (type.kind === TypeKind.Alias) return isDisjoint(db, unalias(db, type), other);
  return type.kind === TypeKind.Union ? type.members.every((member) => isDisjoint(db, member, other)) : null;
}

function byIntersection(db: TypeDb, type: Type, other: Type): boolean | null {
  if (type.kind !== TypeKind.Intersection) return null;
  const rulesOut = ({ positive, negative }: IntersectionType, rest: Type): boolean =>
    negative.some((excluded) => isSubtype(db, rest, excluded)) ||
    positive.some((member) => isDisjoint(db, member, rest));
  return rulesOut(type, other) || (other.kind === TypeKind.Intersection && rulesOut(other, type));
}

function byBound(db: TypeDb, type: Type, other: Type): boolean | null {
  if (type.kind === TypeKind.TypeVar) return isDisjoint(db, upperBoundOf(db, type), other);
  if (type.kind !== TypeKind.NewType || other.kind === TypeKind.TypeVar) return null;
  if (other.kind === TypeKind.NewType) return !isSubtype(db, type, other) && !isSubtype(db, other, type);
  return isDisjoint(db, db.facts.newTypeBase(type.info), other);
}

function isStructural(db: TypeDb, type: Type): boolean {
  switch (type.kind) {
    case TypeKind.AlwaysTruthy:
    case TypeKind.AlwaysFalsy:
    case TypeKind.Shape:
    case TypeKind.Callable:
    case TypeKind.TypeForm:
      return true;
    default:
      return isProtocolInstance(db, type);
  }
}

/** No subclass can add a member to the values of this type. */
export function hasFixedMembers(db: TypeDb, type: Type): boolean {
  if (type.kind === TypeKind.Instance) return db.facts.isFinalClass(type.cls.info);
  return type.kind === TypeKind.Class || type.kind === TypeKind.TypedDict || hasExactClass(type);
}

function byStructure(db: TypeDb, type: Type, other: Type): boolean | null {
  if (other.kind === TypeKind.AlwaysTruthy || other.kind === TypeKind.AlwaysFalsy) {
    const excluded = other.kind === TypeKind.AlwaysTruthy ? Truthiness.AlwaysFalse : Truthiness.AlwaysTrue;
    return db.facts.truthiness(type) === excluded;
  }
  if (type.kind === TypeKind.AlwaysTruthy || type.kind === TypeKind.AlwaysFalsy || !isStructural(db, type))
    return null;
  if (isStructural(db, other)) return false;
  if (type.kind === TypeKind.Shape) return isDisjointFromShape(db, other, type);
  if (type.kind === TypeKind.Instance) return isDisjointFromProtocol(db, other, type.cls);
  return (
    type.kind === TypeKind.Callable && hasFixedMembers(db, other) && db.facts.callablesOf(other) === null
  );
}

/** The class of the values is known exactly. */
function hasExactClass(type: Type): boolean {
  switch (type.kind) {
    case TypeKind.Literal:
    case TypeKind.LiteralString:
    case TypeKind.Function:
    case TypeKind.BoundMethod:
    case TypeKind.Module:
    case TypeKind.SpecialForm:
    case TypeKind.Known:
    case TypeKind.Guard:
      return true;
    default:
      return false;
  }
}

function mayBeInstance(db: TypeDb, exact: ClassType | null, of: ClassType): boolean {
  if (!exact) return true;
  if (ancestryOf(db, exact.info).hasDynamicBase && !db.facts.isFinalClass(of.info)) return true;
  return inheritsFrom(db, exact.info, of.info) && !areArgumentsDisjoint(db, exact, of);
}

function byExactClass(db: TypeDb, type: Type, other: Type): boolean | null {
  if (type.kind === TypeKind.TypedDict) {
    if (other.kind === TypeKind.TypedDict) return areTypedDictsDisjoint(db, type, other);
    if (other.kind !== TypeKind.Instance) return true;
    const dict = knownClassType(db, 'builtins.dict');
    return dict !== null && !inheritsFrom(db, dict.info, other.cls.info);
  }
  if (!hasExactClass(type)) return null;
  if (other.kind === TypeKind.Instance) return !mayBeInstance(db, nominalClassOf(db, type), other.cls);
  if (type.kind === TypeKind.BoundMethod && other.kind === TypeKind.BoundMethod)
    return type.method.info.name !== other.method.info.name || isDisjoint(db, type.receiver, other.receiver);
  if (type.kind === TypeKind.Function && other.kind === TypeKind.Function) return type.info !== other.info;
  if (isTruthValue(type) && isTruthValue(other)) return false;
  return !isAssignable(db, type, other) && !isAssignable(db, other, type);
}

function isTruthValue(type: Type): boolean {
  return (
    type.kind === TypeKind.Guard || (type.kind === TypeKind.Literal && type.literalKind === LiteralKind.Bool)
  );
}

function byClassObject(db: TypeDb, type: Type, other: Type): boolean | null {
  if (type.kind !== TypeKind.Class && type.kind !== TypeKind.SubclassOf) return null;
  if (other.kind === TypeKind.Class || other.kind === TypeKind.SubclassOf)
    return areClassObjectsDisjoint(db, type, other);
  const metaclass = nominalClassOf(db, type);
  if (other.kind !== TypeKind.Instance || !metaclass) return false;
  if (type.kind === TypeKind.SubclassOf || db.facts.metaclass(type.info).kind !== TypeKind.Class)
    return isDisjoint(db, nominalInstance(db, metaclass), other);
  if (type.args && other.cls.info.known === 'types.GenericAlias') return false;
  return !mayBeInstance(db, metaclass, other.cls);
}

function areClassObjectsDisjoint(
  db: TypeDb,
  left: ClassType | SubclassOfType,
  right: ClassType | SubclassOfType,
): boolean {
  if (left.kind === TypeKind.Class && right.kind === TypeKind.Class)
    return left.info !== right.info || (!isAssignable(db, left, right) && !isAssignable(db, right, left));
  if (right.kind === TypeKind.Class) return areClassObjectsDisjoint(db, right, left);
  const instances = instanceTypeOf(db, right);
  if (
    left.kind === TypeKind.Class &&
    right.of.kind === TypeKind.Class &&
    !db.facts.isProtocolClass(right.of.info)
  )
    return !mayBeInstance(db, withDefaultSpecialization(db, left), right.of);
  const own = instanceTypeOf(db, left);
  return own !== null && instances !== null && isDisjoint(db, own, instances);
}

function areInstancesDisjoint(db: TypeDb, left: InstanceType, right: InstanceType): boolean {
  if (!couldShareSubclass(db, left.cls.info, right.cls.info)) return true;
  const leftSpec = tupleSpecOf(db, left);
  const rightSpec = leftSpec && tupleSpecOf(db, right);
  if (leftSpec && rightSpec && areTuplesDisjoint(db, leftSpec, rightSpec)) return true;
  return areArgumentsDisjoint(db, left.cls, right.cls) || areArgumentsDisjoint(db, right.cls, left.cls);
}

/** A class cannot inherit from one generic class with two different invariant arguments. */
function areArgumentsDisjoint(db: TypeDb, cls: ClassType, ancestor: ClassType): boolean {
  if (!ancestor.args || ancestor.tuple) return false;
  const inherited = ancestorOf(db, cls, ancestor.info)?.args;
  if (!inherited) return false;
  return db.facts.classTypeParameters(ancestor.info).some((typeVar, index) => {
    const a = inherited[index];
    const b = ancestor.args?.[index];
    if (
      !a ||
      !b ||
      a === b ||
      (a.contains | b.contains) & Contains.TypeVar ||
      typeVar.info.flavor !== 'TypeVar'
    )
      return false;
    if (isAssignable(db, a, b) && isAssignable(db, b, a)) return false;
    return db.facts.variance(typeVar) === Variance.Invariant;
  });
}

function areTuplesDisjoint(db: TypeDb, left: TupleSpec, right: TupleSpec): boolean {
  const conflict = (a: readonly Type[], b: readonly Type[]): boolean =>
    a.slice(0, b.length).some((element, index) => {
      // A tuple with a `Never` is a subtype of the other, and an intersection must not depend on which comes first.
      const hasNever = element.kind === TypeKind.Never || b[index].kind === TypeKind.Never;
      return !hasNever && isDisjoint(db, element, b[index]);
    });
  if (left.variable && right.variable)
    return (
      conflict(left.prefix, right.prefix) || conflict([...left.suffix].reverse(), [...right.suffix].reverse())
    );
  const length = minimumLength(left.variable ? right : left);
  const a = elementsAtLength(db, left, length);
  const b = elementsAtLength(db, right, length);
  return !a || !b || conflict(a, b);
}

/** Whether some class could inherit from both. */
export function couldShareSubclass(db: TypeDb, left: ClassInfo, right: ClassInfo): boolean {
  if (inheritsFrom(db, left, right) || inheritsFrom(db, right, left)) return true;
  const { facts } = db;
  if (facts.isFinalClass(left)) return ancestryOf(db, left).hasDynamicBase && !facts.isFinalClass(right);
  if (facts.isFinalClass(right)) return ancestryOf(db, right).hasDynamicBase;
  const a = facts.disjointBase(left);
  const b = a && facts.disjointBase(right);
  if (a && b && !inheritsFrom(db, a, b) && !inheritsFrom(db, b, a)) return false;
  const leftMeta = facts.metaclass(left);
  const rightMeta = facts.metaclass(right);
  if (leftMeta.kind !== TypeKind.Class || rightMeta.kind !== TypeKind.Class) return true;
  return leftMeta === rightMeta || !isDisjoint(db, instanceOf(db, leftMeta), instanceOf(db, rightMeta));
}
