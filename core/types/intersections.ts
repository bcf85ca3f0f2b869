/**
 * Intersections and negations, kept as unions of flat intersections. Narrowing is built on them:
 *
 *     (int | str | None) & ~None & ~str   # int
 */
import { ALWAYS_FALSY, ALWAYS_TRUTHY, LITERAL_STRING, NEVER } from './constants';
import { boolLiteral, enumLiteral, exactIntersection, strLiteral } from './create';
import type { TypeDb } from './db';
import { isDisjoint } from './disjointness';
import { isKnownInstance, isNone, isObject, objectType } from './known';
import { LiteralKind, TypeKind, Variance } from './model';
import type { InstanceType, IntersectionType, LiteralType, Type } from './model';
import { isRedundant, isSubtype } from './relations';
import { defineMemo, definePairMemo, mapItems } from './tables';
import { mapUnion, unionOf } from './unions';
import { inheritsFrom, unalias, upperBoundOf } from './views';
import { MAX_EXCLUSIONS } from './limits';

/** The literals that make up `bool` or an enum; null for other classes. */
const finiteValuesOf = defineMemo((db: TypeDb, type: InstanceType): readonly LiteralType[] | null => {
  const { info } = type.cls;
  if (info.known === 'builtins.bool') return [boolLiteral(db, true), boolLiteral(db, false)];
  if (info.known?.startsWith('builtins.')) return null;
  const names = db.facts.enumMembers(info);
  return names?.length ? names.map((name) => enumLiteral(db, info, name)) : null;
});

/** Takes time in line with the two lists, which for a large enum are both long. */
function valuesOutside(db: TypeDb, values: readonly Type[], excluded: readonly Type[]): Type[] {
  const literals = new Set<number>();
  const others: Type[] = [];
  for (const one of excluded) {
    if (one.kind === TypeKind.Literal) literals.add(one.valueId);
    else others.push(one);
  }
  return values.filter(
    (value) =>
      !(value.kind === TypeKind.Literal && literals.has(value.valueId)) &&
      !others.some((other) => isSubtype(db, value, other)),
  );
}

function isLiteral(type: Type): boolean {
  return type.kind === TypeKind.Literal;
}

function isTruthinessType(type: Type): boolean {
  return type === ALWAYS_TRUTHY || type === ALWAYS_FALSY;
}

/** `known` says all that `other` does. A `list[int]` that is also a `list[Any]` shows what the `Any` stands for. */
function says(db: TypeDb, known: Type, other: Type): boolean {
  if (isRedundant(db, known, other)) return true;
  if (known.kind !== TypeKind.Instance || other.kind !== TypeKind.Instance) return false;
  const [mine, theirs] = [known.cls, other.cls];
  if (mine.info !== theirs.info || mine.tuple || mine.materialization || theirs.materialization) return false;
  return db.facts.classTypeParameters(mine.info).every((typeVar, index) => {
    const argument = theirs.args?.[index];
    return (
      argument === mine.args?.[index] ||
      (argument?.kind === TypeKind.Dynamic && db.facts.variance(typeVar) === Variance.Invariant)
    );
  });
}

/** `isRedundant`, with a short cut for the many literals that are excluded from a large enum. */
function covers(db: TypeDb, wider: Type, narrower: Type): boolean {
  return wider.kind === TypeKind.Literal && narrower.kind === TypeKind.Literal
    ? wider.valueId === narrower.valueId
    : isRedundant(db, narrower, wider);
}

/** What is left of a larger enum stays `Color & ~Literal[Color.RED]`. */
const MAX_LISTED_VALUES = 7;

/** One flat intersection while it is being simplified. */
class Conjunction {
  private positive: Type[];
  private negative: Type[];
  private isEmpty = false;

  constructor(
    private readonly db: TypeDb,
    start: Type,
  ) {
    const isCompound = start.kind === TypeKind.Intersection;
    this.positive = isCompound ? [...start.positive] : isObject(start) ? [] : [start];
    this.negative = isCompound ? [...start.negative] : [];
  }

  include(type: Type): this {
    const { db } = this;
    if (this.isEmpty || this.positive.some((member) => says(db, member, type))) return this;
    this.isEmpty =
      this.positive.some((member) => isDisjoint(db, member, type)) ||
      this.negative.some((excluded) => isSubtype(db, type, excluded));
    if (this.isEmpty) return this;
    this.positive = this.positive.filter((member) => !says(db, type, member));
    this.negative = this.negative.filter((excluded) => !isDisjoint(db, type, excluded));
    this.positive.push(type);
    return this;
  }

  exclude(type: Type): this {
    const { db } = this;
    this.isEmpty ||= this.positive.some((member) => isSubtype(db, member, type));
    if (this.isEmpty || (this.negative.length >= MAX_EXCLUSIONS && this.mayForget(type))) return this;
    if (this.positive.some((member) => isDisjoint(db, member, type))) return this;
    if (this.negative.some((excluded) => covers(db, excluded, type))) return this;
    this.negative = this.negative.filter((excluded) => !covers(db, type, excluded));
    this.negative.push(type);
    return this;
  }

  /** The values of an enum and the constraints of a type variable are counted off, so there every exclusion matters. */
  private mayForget(excluded: Type): boolean {
    const { db } = this;
    return isOneOfMany(db, excluded) && this.positive.every((member) => alternativesOf(db, member) === null);
  }

  build(): Type {
    if (this.isEmpty) return NEVER;
    const { db, positive, negative } = this;
    if (positive.length + negative.length > 1) {
      const simplified = this.splitByCases();
      if (simplified) return simplified;
    }
    if (negative.length === 0 && positive.length <= 1) return positive[0] ?? objectType(db);
    return exactIntersection(db, positive, negative);
  }

  /** Rewrites a member that has few values or alternatives as those that the other members allow. */
  private splitByCases(): Type | null {
    const { db, positive, negative } = this;
    const testsTruth = positive.some(isTruthinessType) || negative.some(isTruthinessType);
    for (const member of positive) {
      const rest = positive.filter((other) => other !== member);
      if (member.kind === TypeKind.LiteralString && testsTruth) return this.splitLiteralString(rest);
      if (member.kind === TypeKind.TypeVar || member.kind === TypeKind.NewType) {
        const narrowed = this.splitAlternatives(member, rest);
        if (narrowed) return narrowed;
      }
      if (member.kind !== TypeKind.Instance) continue;
      const excludesValue = negative.some((one) => one.kind === TypeKind.Literal && isFinite(one));
      if (!excludesValue && !(testsTruth && isKnownInstance(member, 'builtins.bool'))) continue;
      const values = finiteValuesOf(db, member);
      // Each excluded literal takes away at most one value.
      const areManyLeft =
        values && values.length - negative.length > MAX_LISTED_VALUES && negative.every(isLiteral);
      const left = values && !areManyLeft ? valuesOutside(db, values, negative) : null;
      if (left && left.length <= MAX_LISTED_VALUES)
        return unionOf(
          db,
          left.map((value) => intersectionOf(db, [value, ...rest], negative)),
        );
    }
    return null;
  }

  /** The only falsy `LiteralString` is the empty one. */
  private splitLiteralString(rest: readonly Type[]): Type {
    const { db } = this;
    const empty = strLiteral(db, '');
    if (rest.includes(ALWAYS_FALSY) || this.negative.includes(ALWAYS_TRUTHY))
      return intersectionOf(db, [empty, ...rest], this.negative);
    const positive = [LITERAL_STRING, ...rest.filter((one) => !isTruthinessType(one))];
    return intersectionOf(db, positive, [...this.negative.filter((one) => !isTruthinessType(one)), empty]);
  }

  /** A constrained type variable is one of its constraints, and a `NewType` of `float` an `int` or a `float`. */
  private splitAlternatives(member: Type, rest: readonly Type[]): Type | null {
    const { db, negative } = this;
    const alternatives = alternativesOf(db, member);
    if (!alternatives) return null;
    const left = alternatives.filter((one) => intersectionOf(db, [one, ...rest], negative) !== NEVER);
    const [only] = left;
    if (!only) return NEVER;
    if (left.length > 1 || alternatives.length === 1) return null;
    if (this.positive.some((other) => isRedundant(db, other, only))) return null;
    return this.include(only).build();
  }
}

/** Code can test for any number of these: `x == 1`, `isinstance(x, A)`, `x is A`, `hasattr(x, "a")`. */
function isOneOfMany(db: TypeDb, type: Type): boolean {
  switch (type.kind) {
    case TypeKind.Literal:
      return !isFinite(type);
    case TypeKind.Instance:
      return !isNone(type) && !db.facts.isProtocolClass(type.cls.info);
    case TypeKind.Class:
    case TypeKind.SubclassOf:
    case TypeKind.Shape:
      return true;
    default:
      return false;
  }
}

function isFinite(literal: LiteralType): boolean {
  return literal.literalKind === LiteralKind.Bool || literal.literalKind === LiteralKind.Enum;
}

function alternativesOf(db: TypeDb, type: Type): readonly Type[] | null {
  let bound: Type | null = null;
  if (type.kind === TypeKind.NewType) {
    bound = db.facts.newTypeBase(type.info);
    while (bound.kind === TypeKind.NewType) bound = db.facts.newTypeBase(bound.info);
    const values = finiteMembersOf(db, bound);
    if (values && values.length <= MAX_EXCLUSIONS) return values;
  }
  if (type.kind === TypeKind.TypeVar) {
    const limits = db.facts.limits(type.info);
    if (limits.constraints) return limits.constraints.map((one) => unalias(db, one));
    bound = limits.bound && unalias(db, limits.bound);
  }
  return bound && (bound.kind === TypeKind.Union || finiteMembersOf(db, bound)) ? [bound] : null;
}

const intersectPair = definePairMemo((db: TypeDb, left: Type, right: Type): Type =>
  mapUnion(db, left, (member) =>
    mapUnion(db, right, (other) => {
      if (other.kind !== TypeKind.Intersection) return new Conjunction(db, member).include(other).build();
      const conjunction = new Conjunction(db, member);
      for (const one of other.positive) conjunction.include(one);
      for (const one of other.negative) conjunction.exclude(one);
      return conjunction.build();
    }),
  ),
);

export function intersect(db: TypeDb, left: Type, right: Type): Type {
  if (left === right || isObject(right)) return left;
  return isObject(left) ? right : intersectPair(db, left, right);
}

const subtractPair = definePairMemo((db: TypeDb, type: Type, unwanted: Type): Type => {
  const excluded = unalias(db, unwanted);
  switch (excluded.kind) {
    case TypeKind.Never:
      return type;
    case TypeKind.Dynamic:
      return intersect(db, type, excluded);
    case TypeKind.Union:
      return mapUnion(db, type, (member) =>
        member.kind === TypeKind.Literal && isSubtype(db, member, excluded)
          ? NEVER
          : excluded.members.reduce((rest, one) => subtractFromMember(db, rest, one), member),
      );
    case TypeKind.Intersection:
      return unionOf(db, [
        ...excluded.positive.map((one) => subtract(db, type, one)),
        ...excluded.negative.map((one) => intersect(db, type, one)),
      ]);
    default:
      if (isObject(excluded)) return NEVER;
      return mapUnion(db, type, (member) => {
        if (member.kind === TypeKind.Literal && excluded.kind === TypeKind.Literal)
          return subtractFromMember(db, member, excluded);
        return isUnaffected(db, member, excluded)
          ? member
          : new Conjunction(db, member).exclude(excluded).build();
      });
  }
});

/** An instance that has all the exclusions it can hold, and is not of this class. Spares the cache the many pairs of classes. */
function isUnaffected(db: TypeDb, member: Type, excluded: Type): boolean {
  return (
    member.kind === TypeKind.Intersection &&
    member.negative.length >= MAX_EXCLUSIONS &&
    excluded.kind === TypeKind.Instance &&
    isOneOfMany(db, excluded) &&
    member.positive.every(
      (part) => part.kind === TypeKind.Instance && !inheritsFrom(db, part.cls.info, excluded.cls.info),
    )
  );
}

/** Spares the cache the many pairs of literals. */
function subtractFromMember(db: TypeDb, member: Type, excluded: Type): Type {
  if (member.kind !== TypeKind.Literal || excluded.kind !== TypeKind.Literal)
    return subtract(db, member, excluded);
  return member.valueId === excluded.valueId ? NEVER : member;
}

/** `type & ~excluded`. */
export function subtract(db: TypeDb, type: Type, excluded: Type): Type {
  return type === NEVER ? type : subtractPair(db, type, excluded);
}

export function negate(db: TypeDb, type: Type): Type {
  return subtract(db, objectType(db), type);
}

export function intersectionOf(db: TypeDb, positive: readonly Type[], negative: readonly Type[] = []): Type {
  let result = positive[0] ?? objectType(db);
  for (const type of positive) result = intersect(db, result, type);
  for (const type of negative) result = subtract(db, result, type);
  return result;
}

/** The intersection with each type variable and `NewType` replaced by what it stands for. */
export function withUpperBounds(db: TypeDb, type: IntersectionType): Type {
  const positive = mapItems(type.positive, (member) => {
    if (member.kind === TypeKind.NewType) return db.facts.newTypeBase(member.info);
    return member.kind === TypeKind.TypeVar ? upperBoundOf(db, member) : member;
  });
  return positive === type.positive ? type : intersectionOf(db, positive, type.negative);
}

/** The values of `bool`, of an enum or of what is left of one; null for other types. */
export function finiteMembersOf(db: TypeDb, type: Type): readonly Type[] | null {
  if (type.kind === TypeKind.Instance) return finiteValuesOf(db, type);
  return type.kind === TypeKind.Intersection ? valuesLeftIn(db, type) : null;
}

const valuesLeftIn = defineMemo((db: TypeDb, type: IntersectionType): readonly Type[] | null => {
  for (const part of type.positive) {
    const values = finiteMembersOf(db, part);
    if (!values) continue;
    const others = type.negative.filter(({ kind }) => kind !== TypeKind.Literal);
    const left = valuesOutside(db, values, type.negative);
    if (others.length + type.positive.length === 1) return left;
    const rest = exactIntersection(db, type.positive, others);
    return left.map((value) => intersect(db, value, rest)).filter((value) => value !== NEVER);
  }
  return null;
});
