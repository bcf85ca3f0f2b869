/**
 * Narrowing by `==` and `!=`. Equal values need not have the same type, so a member stays unless
 * its way of comparing rules it out.
 */
import { NEVER } from '../../types/constants';
import { boolLiteral, enumLiteral } from '../../types/create';
import { finiteMembersOf, intersect, subtract } from '../../types/intersections';
import { isKnownInstance } from '../../types/known';
import { type ClassInfo, Contains, LiteralKind, Truthiness, TypeKind, type Type } from '../../types/model';
import { isSubtype } from '../../types/relations';
import { defineMemo } from '../../types/tables';
import { filterUnion, mapUnion, unionOf } from '../../types/unions';
import { upperBoundOf } from '../../types/views';
import { booleanValue } from '../classes';
import { limitsOf } from '../generics';
import {
  alternativeEquality,
  alternativesOf,
  type Equality,
  equalityOf,
  familyOf,
  keyOf,
} from '../operations';
import type { Program } from '../program';

export function narrowByEquality(equality: Equality, type: Type, other: Type, isEqual: boolean): Type {
  return (
    narrowLargeEnum(equality, type, other, isEqual) ??
    (isEqual ? keepEqual(equality, type, other) : dropEqual(equality, type, other))
  );
}

const MIN_LARGE_ENUM = 16;

/** An enum of many members, each of which is known to equal no other. */
const isLargeAndDistinct = defineMemo((db: Program, info: ClassInfo): boolean => {
  const names = db.facts.enumMembers(info) ?? [];
  if (names.length < MIN_LARGE_ENUM) return false;
  const equality: Equality = { db, operator: '==', isStrict: false };
  const keys = new Set(names.map((name) => keyOf(equality, enumLiteral(db, info, name))));
  return keys.size === names.length && !keys.has(null);
});

/** Compares what is left of such an enum with one of its members, without going through the others. Null for other types. */
function narrowLargeEnum(equality: Equality, type: Type, other: Type, isEqual: boolean): Type | null {
  const { db } = equality;
  if (other.kind !== TypeKind.Literal || other.literalKind !== LiteralKind.Enum) return null;
  const { positive, negative } =
    type.kind === TypeKind.Intersection ? type : { positive: [type], negative: [] };
  const [whole] = positive;
  if (positive.length !== 1 || whole.kind !== TypeKind.Instance || whole.cls.info !== other.enumClass)
    return null;
  if (!isLargeAndDistinct(db, other.enumClass) || keyOf(equality, other) === null) return null;
  if (negative.some(({ kind }) => kind !== TypeKind.Literal)) return null;
  const member = enumLiteral(db, other.enumClass, other.value);
  if (!isEqual) return subtract(db, type, member);
  return negative.some((one) => one.kind === TypeKind.Literal && one.valueId === member.valueId)
    ? NEVER
    : member;
}

/** The builtin literals that equal a value: `1` and `True` come together. */
function equalLiterals(equality: Equality, value: Type): readonly Type[] {
  const key = keyOf(equality, value);
  if (key?.kind !== TypeKind.Literal || value.kind !== TypeKind.Literal) return [value];
  const own = value.literalKind === key.literalKind ? value : key;
  if (key.literalKind !== LiteralKind.Int || (key.value !== 0n && key.value !== 1n)) return [own];
  return [own, boolLiteral(equality.db, key.value === 1n, value.promotable)];
}

function mayBeLiteralString(type: Type): boolean {
  return type.kind === TypeKind.Intersection
    ? type.positive.some(mayBeLiteralString)
    : type.kind === TypeKind.LiteralString;
}

/** A plain `int`, `str` or `bytes` that equals a literal is taken to be that literal. */
function becomesLiteral({ isStrict }: Equality, member: Type, value: Type): boolean {
  if (value.kind !== TypeKind.Literal) return false;
  return (member.kind === TypeKind.Intersection ? member.positive : [member]).some((part) => {
    if (part.kind === TypeKind.LiteralString) return true;
    if (isStrict) return false;
    return ['builtins.int', 'builtins.str', 'builtins.bytes'].some((name) => isKnownInstance(part, name));
  });
}

function keepEqual(equality: Equality, type: Type, other: Type): Type {
  const { db } = equality;
  const values = alternativesOf(db, other);
  if (values.some((value) => value.kind === TypeKind.Dynamic)) return type;
  const mayEqual = (member: Type, value: Type): boolean =>
    alternativeEquality(equality, member, value) !== Truthiness.AlwaysFalse;
  // What is ruled out beside an `Any` is ruled out for the `Any` too.
  const isRuledOut = (member: Type): boolean =>
    !(member.contains & Contains.Dynamic) && keepEqual(equality, member, other) === NEVER;
  const narrowed = mapUnion(db, type, (member) => {
    if (member.kind === TypeKind.Dynamic) return subtract(db, member, filterUnion(db, type, isRuledOut));
    if (member.kind === TypeKind.TypeVar && limitsOf(db, member.info).constraints)
      return intersect(db, member, keepEqual(equality, upperBoundOf(db, member), other));
    const cases = alternativesOf(db, member);
    if (cases.length !== 1 || cases[0] !== member) {
      const kept = cases.filter((one) => values.some((value) => mayEqual(one, value)));
      if (kept.length === 0) return NEVER;
      if (kept.length === cases.length) return member;
      if (finiteMembersOf(db, member)) return unionOf(db, kept);
      return member.kind === TypeKind.NewType && kept.every(({ kind }) => kind === TypeKind.Literal)
        ? intersect(db, member, unionOf(db, kept))
        : member;
    }
    const candidates = values.filter((value) => mayEqual(member, value));
    // Classes compare by identity.
    const isThatClass = (value: Type): boolean =>
      value.kind === TypeKind.Class && keyOf(equality, value) !== null;
    if (
      member.kind === TypeKind.SubclassOf &&
      familyOf(equality, member) === 'object' &&
      candidates.every(isThatClass)
    )
      return intersect(db, member, unionOf(db, candidates));
    if (!candidates.every((value) => becomesLiteral(equality, member, value) && keyOf(equality, value)))
      return member;
    const keepsEnum = (value: Type): boolean =>
      value.kind === TypeKind.Literal &&
      value.literalKind === LiteralKind.Enum &&
      isSubtype(db, value, member);
    return intersect(
      db,
      member,
      unionOf(
        db,
        candidates.flatMap((value) => {
          if (keepsEnum(value)) return value;
          // `count == 1` is not meant to let `True` in.
          const literals = equalLiterals(equality, value);
          return booleanValue(value) === null ? literals.slice(0, 1) : literals;
        }),
      ),
    );
  });
  // Equal to a type variable whose constraints are single values, it is that very value.
  const isSameValue = other.kind === TypeKind.TypeVar && values.every((value) => keyOf(equality, value));
  return isSameValue && isSubtype(db, narrowed, upperBoundOf(db, other))
    ? intersect(db, narrowed, other)
    : narrowed;
}

/** Whatever value the type has, it is equal to every other value of the type. */
function hasOneValue(equality: Equality, type: Type): boolean {
  return equalityOf(equality, type, type) === Truthiness.AlwaysTrue;
}

function dropEqual(equality: Equality, type: Type, other: Type): Type {
  const { db } = equality;
  const values = alternativesOf(db, other);
  if (other.kind === TypeKind.TypeVar && values.every((value) => keyOf(equality, value)))
    return subtract(db, type, other);
  if (values.length === 0 || !hasOneValue(equality, other)) return type;
  const [value] = values;
  const excluded =
    value.kind === TypeKind.Literal && value.literalKind === LiteralKind.Enum
      ? [value]
      : equalLiterals(equality, value);
  const without = (member: Type, dropped: readonly Type[]): Type =>
    dropped.reduce((rest, one) => subtract(db, rest, one), member);
  return mapUnion(db, type, (member) => {
    const cases = alternativesOf(db, member);
    const equal = cases.filter((one) => alternativeEquality(equality, one, value) === Truthiness.AlwaysTrue);
    if (equal.length === cases.length) return NEVER;
    if (
      equal.length > 0 &&
      member.kind === TypeKind.NewType &&
      cases.every(({ kind }) => kind === TypeKind.Literal)
    )
      return intersect(
        db,
        member,
        unionOf(
          db,
          cases.filter((one) => !equal.includes(one)),
        ),
      );
    if (equal.length > 0) return without(member, equal);
    if (member.kind === TypeKind.Literal || isKnownInstance(member, 'builtins.type')) return member;
    const isLiteralString = mayBeLiteralString(member) && familyOf(equality, value) === 'str';
    return without(member, isLiteralString ? equalLiterals(equality, value) : excluded);
  });
}
