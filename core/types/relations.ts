/**
 * Subtyping and assignability, as one routine. They differ only in what gradual types may do:
 *
 *     list[int] -> list[Any]    # assignable, but no subtype
 *     list[Any] -> list[Any]    # also redundant: a union needs only one of the two
 */
import { Assumptions } from './assumptions';
import { classRelation, typeObjectRelation } from './class-relations';
import { nominalInstance, strLiteral, callableType } from './create';
import type { TypeDb } from './db';
import { isDisjoint } from './disjointness';
import { finiteMembersOf, withUpperBounds } from './intersections';
import { isObject, literalFallback, objectType, strType } from './known';
import { isGradual, materializeSpelled } from './materialization';
import { LiteralKind, Truthiness, TypeKind } from './model';
import type { CallableType, InstanceType, IntersectionType, LiteralType, Type, UnionType } from './model';
import { widerNumberIn } from './numbers';
import { satisfiesProtocol, satisfiesShape, isProtocolInstance } from './protocols';
import { callableRelation } from './signature-relations';
import { signaturesOf } from './signatures';
import { defineMemo, defineStore } from './tables';
import { typedDictAsDict, typedDictRelation } from './typed-dict-relations';
import { unionMembers } from './unions';
import { instanceTypeOf, nominalClassOf, subclassesOf, unalias, upperBoundOf } from './views';

export enum RelationKind {
  Subtyping,
  /** Subtyping in which a gradual type may stand in for another. */
  Redundancy,
  Assignability,
}

const LONG_UNION = 8;

const literalValuesOf = defineMemo((_: TypeDb, union: UnionType): ReadonlySet<number> => {
  return new Set(union.members.flatMap((member) => (member.kind === TypeKind.Literal ? member.valueId : [])));
});

export class Relation {
  readonly assumptions: Assumptions;
  /** Gradual types may be whatever makes the relation hold. */
  readonly isLenient: boolean;

  constructor(
    readonly db: TypeDb,
    readonly kind: RelationKind,
  ) {
    this.isLenient = kind === RelationKind.Assignability;
    this.assumptions = new Assumptions(db, true, (source, target) => this.decide(source, target));
  }

  holds(source: Type, target: Type): boolean {
    if (source === target && (this.kind !== RelationKind.Subtyping || !isGradual(this.db, source)))
      return true;
    if (source.kind === TypeKind.Never || isObject(target)) return true;
    if (this.isLenient && (source.kind === TypeKind.Dynamic || target.kind === TypeKind.Dynamic)) return true;
    if (source.kind === TypeKind.Literal) {
      if (target.kind === TypeKind.Literal) return source.valueId === target.valueId;
      // There are too many literals to cache a verdict for each.
      if (target.kind === TypeKind.Union) return this.literalInUnion(source, target);
      if (target.kind === TypeKind.Instance && target.cls.args === null)
        return this.holds(literalFallback(this.db, source), target);
    }
    return this.assumptions.verdict(source, target);
  }

  bothWays(left: Type, right: Type): boolean {
    return this.holds(left, right) && this.holds(right, left);
  }

  private literalInUnion(source: LiteralType, target: UnionType): boolean {
    const { members } = target;
    if (members.length > LONG_UNION && literalValuesOf(this.db, target).has(source.valueId)) return true;
    return members.some((member) => this.holds(source, member));
  }

  private decide(source: Type, target: Type): boolean {
    const { db } = this;
    if (source.kind === TypeKind.Alias) return this.holds(unalias(db, source), target);
    if (target.kind === TypeKind.Alias) return this.holds(source, unalias(db, target));
    if (source.kind === TypeKind.Union)
      return source.members.every(
        (member) => this.holds(member, target) || this.byWiderNumber(source, member, target),
      );
    if (target.kind === TypeKind.Intersection) return this.toIntersection(source, target);
    if (target.kind === TypeKind.Union && this.toUnion(source, target)) return true;

    switch (source.kind) {
      case TypeKind.Dynamic:
        if (target.kind === TypeKind.Dynamic) return this.kind === RelationKind.Redundancy;
        return target.kind === TypeKind.Instance && this.holds(objectType(db), target);
      case TypeKind.Intersection:
        if (source.positive.length === 0) return this.holds(objectType(db), target);
        if (source.positive.some((member) => this.holds(member, target))) return true;
        return this.byBounds(source, target);
      case TypeKind.TypeVar:
        if (target.kind === TypeKind.Instance && this.toProtocol(source, target)) return true;
        return this.holds(upperBoundOf(db, source), target);
      case TypeKind.NewType:
        return this.holds(db.facts.newTypeBase(source.info), target);
      case TypeKind.Instance:
        if (this.toAtom(source, target)) return true;
        return this.isLenient && target.kind !== TypeKind.Never && db.facts.extendsAny(source.cls.info);
      case TypeKind.SubclassOf:
        // With `T: A | B`, a `type[T]` is a `type[A] | type[B]`, although it is neither of them alone.
        if (source.of.kind === TypeKind.TypeVar && target.kind === TypeKind.Union)
          return this.holds(subclassesOf(db, upperBoundOf(db, source.of)) ?? objectType(db), target);
        return this.toAtom(source, target);
      default:
        return this.toAtom(source, target);
    }
  }

  /** The `int` within `float` fits a protocol that `float` itself fits. */
  private byWiderNumber(source: UnionType, member: Type, target: Type): boolean {
    const wider = this.isLenient ? widerNumberIn(source, member) : null;
    return (
      wider !== null &&
      unionMembers(this.db, target).some(
        (wanted) => isProtocolInstance(this.db, wanted) && this.holds(wider, wanted),
      )
    );
  }

  /** `T & ~A` is a `B` when `T` is bounded by `A | B`. */
  private byBounds(source: IntersectionType, target: Type): boolean {
    const widened = withUpperBounds(this.db, source);
    return widened !== source && this.holds(widened, target);
  }

  private toUnion(source: Type, target: UnionType): boolean {
    const parts = source.kind === TypeKind.Intersection ? [source, ...source.positive] : [source];
    if (parts.some((part) => target.members.includes(part) && this.holds(source, part))) return true;
    if (target.members.some((member) => this.holds(source, member))) return true;
    const values = finiteMembersOf(this.db, source);
    return values?.every((value) => this.holds(value, target)) ?? false;
  }

  private toIntersection(source: Type, target: IntersectionType): boolean {
    const { db } = this;
    if (!target.positive.every((member) => this.holds(source, member))) return false;
    return target.negative.every((excluded) => {
      if (source.kind === TypeKind.Intersection && source.negative.includes(excluded)) return true;
      if (!this.isLenient) return isDisjoint(db, source, excluded) || this.excludes(source, excluded);
      return isDisjoint(
        db,
        materializeSpelled(db, source, 'Bottom'),
        materializeSpelled(db, excluded, 'Bottom'),
      );
    });
  }

  private excludes(source: Type, excluded: Type): boolean {
    return source.kind === TypeKind.Intersection && source.negative.some((one) => this.holds(excluded, one));
  }

  /** A type variable is matched with a protocol as itself, so that `Self` in the protocol means it. */
  private toProtocol(source: Type, target: InstanceType): boolean {
    const bound = nominalClassOf(this.db, source);
    if (!bound || !this.db.facts.isProtocolClass(target.cls.info)) return false;
    return classRelation(this, bound, target.cls) || satisfiesProtocol(this, source, target.cls);
  }

  /** Neither side is a union, an intersection or an alias, unless the target is a union that has failed. */
  private toAtom(source: Type, target: Type): boolean {
    const { db } = this;
    switch (target.kind) {
      case TypeKind.Instance:
        return this.toInstance(source, target);
      case TypeKind.Literal:
        return source.kind === TypeKind.Instance && isOnlyValue(db, source, target);
      case TypeKind.LiteralString:
        return (
          source.kind === target.kind ||
          (source.kind === TypeKind.Literal && source.literalKind === LiteralKind.Str)
        );
      case TypeKind.AlwaysTruthy:
        return db.facts.truthiness(source) === Truthiness.AlwaysTrue;
      case TypeKind.AlwaysFalsy:
        return db.facts.truthiness(source) === Truthiness.AlwaysFalse;
      case TypeKind.Class:
      case TypeKind.SubclassOf:
        return typeObjectRelation(this, source, target);
      case TypeKind.Callable:
        return this.toCallable(source, target);
      case TypeKind.Function:
        // A `def` under `TYPE_CHECKING` is how code declares what a `partial` takes.
        if (source.kind === TypeKind.Known && source.detail.callable && this.isLenient)
          return this.toCallable(source, callableType(db, signaturesOf(db, target)));
        if (source.kind !== TypeKind.Function || source.info !== target.info) return false;
        return (
          source === target || callableRelation(this, signaturesOf(db, source), signaturesOf(db, target))
        );
      case TypeKind.BoundMethod:
        if (source.kind !== TypeKind.BoundMethod) return false;
        return this.holds(source.method, target.method) && this.holds(source.receiver, target.receiver);
      case TypeKind.Module:
        return source.kind === TypeKind.Module && source.module.name === target.module.name;
      case TypeKind.TypedDict:
        return source.kind === TypeKind.TypedDict && typedDictRelation(this, source, target);
      case TypeKind.Shape:
        return satisfiesShape(this, source, target);
      case TypeKind.Guard:
        if (source.kind !== TypeKind.Guard || source.flavor !== target.flavor) return false;
        if (source.flavor === 'TypeIs') return this.bothWays(source.guarded, target.guarded);
        return this.holds(source.guarded, target.guarded);
      case TypeKind.TypeForm:
        return this.toTypeForm(source, target.of);
      case TypeKind.TypeVar: {
        const { constraints } = db.facts.limits(target.info);
        return (
          source.kind !== TypeKind.Dynamic && (constraints?.every((one) => this.holds(source, one)) ?? false)
        );
      }
      default:
        return false;
    }
  }

  private toInstance(source: Type, target: InstanceType): boolean {
    const { db } = this;
    if (source.kind === TypeKind.Known) {
      if (this.holds(source.instance, target)) return true;
    } else if (source.kind === TypeKind.Literal && this.textAsSequence(source, target)) {
      return true;
    } else {
      const cls = nominalClassOf(db, source);
      if (cls && classRelation(this, cls, target.cls)) return true;
    }
    if (source.kind === TypeKind.TypedDict) {
      const dict = typedDictAsDict(this, source);
      if (dict && classRelation(this, dict, target.cls)) return true;
    }
    if (source.kind === TypeKind.Class && source.args && target.cls.info.known === 'types.GenericAlias')
      return true;
    if (source.kind === TypeKind.SubclassOf && source.of.kind === TypeKind.Dynamic && this.isLenient) {
      const metaclass = nominalClassOf(db, source);
      if (metaclass && this.holds(target, nominalInstance(db, metaclass))) return true;
    }
    return db.facts.isProtocolClass(target.cls.info) && satisfiesProtocol(this, source, target.cls);
  }

  /** `Literal["ab"]` is a `Sequence[Literal["a", "b"]]`. */
  private textAsSequence(source: LiteralType, target: InstanceType): boolean {
    const element = target.cls.args?.[0];
    if (
      source.literalKind !== LiteralKind.Str ||
      !element ||
      !SEQUENCE_BASES.test(target.cls.info.known ?? '')
    )
      return false;
    if (this.holds(strType(this.db), element)) return true;
    return [...new Set(source.value)].every((character) =>
      this.holds(strLiteral(this.db, character), element),
    );
  }

  private toCallable(source: Type, target: CallableType): boolean {
    const { db } = this;
    if (source.kind === TypeKind.Callable) {
      if (target.flavor === 'function' && source.flavor !== 'function' && !this.isLenient) return false;
      return callableRelation(this, source.signatures, target.signatures, target.flavor === 'parameters');
    }
    const callables = db.facts.callablesOf(source);
    return callables?.every((one) => callableRelation(this, one.signatures, target.signatures)) ?? false;
  }

  private toTypeForm(source: Type, of: Type): boolean {
    if (source.kind === TypeKind.TypeForm) return this.holds(source.of, of);
    const spelled = instanceTypeOf(this.db, source) ?? this.db.facts.typeSpelledBy(source);
    return spelled !== null && this.holds(spelled, of);
  }
}

const SEQUENCE_BASES = /^typing\.(Sequence|Reversible|Collection|Iterable)$/;

function isOnlyValue(db: TypeDb, instance: InstanceType, literal: LiteralType): boolean {
  return literal.enumClass === instance.cls.info && db.facts.enumMembers(instance.cls.info)?.length === 1;
}

const relations = defineStore((db: TypeDb) =>
  [RelationKind.Subtyping, RelationKind.Redundancy, RelationKind.Assignability].map(
    (kind) => new Relation(db, kind),
  ),
);

export function relationOf(db: TypeDb, kind: RelationKind): Relation {
  return relations(db)[kind];
}

export function isAssignable(db: TypeDb, source: Type, target: Type): boolean {
  return source === target || relationOf(db, RelationKind.Assignability).holds(source, target);
}

export function isSubtype(db: TypeDb, source: Type, target: Type): boolean {
  return relationOf(db, RelationKind.Subtyping).holds(source, target);
}

/** Adding `source` to a union that has `target` would change nothing. */
export function isRedundant(db: TypeDb, source: Type, target: Type): boolean {
  if (source === target) return true;
  const relation = relationOf(db, RelationKind.Redundancy);
  // Comparing with a protocol infers its members, whose unions must not lose a member to an assumption.
  return !relation.assumptions.isOpen(source, target) && relation.holds(source, target);
}

/** The two stand for the same sets of values; `Any` and `Unknown` are equivalent. */
export function isEquivalent(db: TypeDb, left: Type, right: Type): boolean {
  return left === right || relationOf(db, RelationKind.Redundancy).bothWays(left, right);
}
