/**
 * Whether two values can be equal, as far as the builtin ways of comparing tell.
 *
 *     Literal[1] == Literal[True]   # always
 *     str == None                   # never, unless a subclass redefines `__eq__`
 */
import { intLiteral, withPromotability } from '../../types/create';
import { isDisjoint } from '../../types/disjointness';
import { finiteMembersOf, intersectionOf, withUpperBounds } from '../../types/intersections';
import { Contains, LiteralKind, Presence, Truthiness, TypeKind } from '../../types/model';
import type { ClassInfo, EnumLiteral, TupleSpec, Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { defineMemo } from '../../types/tables';
import { elementsAtLength, minimumLength, tupleSpecOf } from '../../types/tuples';
import { mapUnion, unionMembers } from '../../types/unions';
import { ancestryOf, isSingleton, nominalClassOf, upperBoundOf } from '../../types/views';
import { enumMemberValue, isFinalClass, isProtocolClass } from '../classes';
import type { Program } from '../program';
import { truthinessFrom } from './truthiness';
import { newTypeBase } from '../annotations';
import { ownClassMember } from '../members';

export interface Equality {
  readonly db: Program;
  readonly operator: '==' | '!=';
  /** A class that is not final may have a subclass with its own `__eq__`. */
  readonly isStrict: boolean;
}

/** The class whose `__eq__` is in force. Values of different families are never equal. */
type Family = 'object' | 'int' | 'str' | 'bytes' | 'tuple' | 'dict';
const FAMILIES: readonly Family[] = ['object', 'int', 'str', 'bytes', 'tuple', 'dict'];

function definerOf(db: Program, info: ClassInfo, method: string): ClassInfo | undefined {
  return [...ancestryOf(db, info).classes].find(
    (base) => ownClassMember(db, base, method).presence !== Presence.Missing,
  );
}

const familyOfClass = defineMemo((db: Program, info: ClassInfo): Family | null => {
  if (ancestryOf(db, info).hasDynamicBase || isProtocolClass(db, info)) return null;
  if (info.known === 'types.NoneType') return 'object';
  const known = definerOf(db, info, '__eq__')?.known;
  return FAMILIES.find((family) => known === `builtins.${family}`) ?? null;
});

const redefinesInequality = defineMemo(
  (db: Program, info: ClassInfo): boolean => definerOf(db, info, '__ne__')?.known === null,
);

export function familyOf({ db, operator, isStrict }: Equality, type: Type): Family | null {
  if (type.kind === TypeKind.TypedDict) return 'dict';
  if (type.kind === TypeKind.Function) return 'object';
  if (type.kind === TypeKind.Known && !type.detail.isSingleton) return null;
  if (type.kind === TypeKind.Callable || (type.kind === TypeKind.Class && type.args)) return null;
  const info = (type.kind === TypeKind.Literal && type.enumClass) || nominalClassOf(db, type)?.info;
  if (!info || (operator === '!=' && redefinesInequality(db, info))) return null;
  const isOpen =
    type.kind === TypeKind.SubclassOf || (type.kind === TypeKind.Instance && !isFinalClass(db, info));
  return isStrict && isOpen ? null : familyOfClass(db, info);
}

/** A constructor of the project's own may turn the written value into another. */
const keepsWrittenValues = defineMemo((db: Program, info: ClassInfo): boolean =>
  ['__new__', '__init__', '__prepare__'].every((method) => definerOf(db, info, method)?.known !== null),
);

function enumKey(equality: Equality, member: EnumLiteral, family: Family): Type | null {
  const { db } = equality;
  const value = keepsWrittenValues(db, member.enumClass) ? enumMemberValue(db, member) : null;
  if (value?.kind !== TypeKind.Literal || value.literalKind === LiteralKind.Enum) return null;
  return familyOf(equality, value) === family ? keyOf(equality, value) : null;
}

/** One type for all the values that are equal to this one; null unless it stands for a single, known value. */
export function keyOf(equality: Equality, type: Type): Type | null {
  const { db } = equality;
  if (type.kind !== TypeKind.Literal) {
    if (!isSingleton(db, type) && type.kind !== TypeKind.SpecialForm) return null;
    return familyOf(equality, type) === 'object' ? type : null;
  }
  if (type.literalKind === LiteralKind.Bool) return intLiteral(db, type.value ? 1n : 0n);
  const family = type.literalKind === LiteralKind.Enum ? familyOf(equality, type) : 'object';
  if (family === 'object') return withPromotability(db, type, true);
  return family && type.literalKind === LiteralKind.Enum ? enumKey(equality, type, family) : null;
}

/** The objects at run time, where a `NewType` of `int` may well be the `1` that `~Literal[1]` rules out. */
export function withoutNewTypes(db: Program, type: Type): Type {
  return mapUnion(db, type, (member) => {
    if (member.kind === TypeKind.NewType) return withoutNewTypes(db, newTypeBase(db, member.info));
    if (member.kind !== TypeKind.Intersection) return member;
    const excluded = member.negative.filter(
      (part) => part.kind !== TypeKind.Literal && part.kind !== TypeKind.NewType,
    );
    return intersectionOf(
      db,
      member.positive.map((part) => withoutNewTypes(db, part)),
      excluded,
    );
  });
}

/** The cases to compare one by one: members of unions and enums, and what type variables stand for. */
export const alternativesOf: (db: Program, type: Type) => readonly Type[] = defineMemo(
  (db: Program, type: Type) =>
    unionMembers(db, type).flatMap((member) => {
      if (member.kind === TypeKind.TypeVar) return alternativesOf(db, upperBoundOf(db, member));
      if (member.kind === TypeKind.NewType) return alternativesOf(db, newTypeBase(db, member.info));
      const widened = member.kind === TypeKind.Intersection ? withUpperBounds(db, member) : member;
      return widened === member ? (finiteMembersOf(db, member) ?? member) : alternativesOf(db, widened);
    }),
);

/** Whether the two are equal, whichever the operator. */
export function equalityOf(equality: Equality, left: Type, right: Type): Truthiness {
  const { db } = equality;
  const rights = alternativesOf(db, right);
  let common: Truthiness | null = null;
  for (const a of alternativesOf(db, left)) {
    for (const b of rights) {
      const verdict = alternativeEquality(equality, a, b);
      if (verdict === Truthiness.Ambiguous || verdict !== (common ??= verdict)) return Truthiness.Ambiguous;
    }
  }
  return common ?? Truthiness.Ambiguous;
}

/** `equalityOf` for two results of `alternativesOf`. */
export function alternativeEquality(equality: Equality, left: Type, right: Type): Truthiness {
  const { db } = equality;
  if (right.kind === TypeKind.Intersection && left.kind !== TypeKind.Intersection)
    return alternativeEquality(equality, right, left);
  if (left.kind === TypeKind.Intersection) {
    const verdicts = left.positive.map((part) => equalityOf(equality, part, right));
    return verdicts.find((verdict) => verdict !== Truthiness.Ambiguous) ?? Truthiness.Ambiguous;
  }
  const leftKey = keyOf(equality, left);
  const rightKey = leftKey && keyOf(equality, right);
  if (leftKey && rightKey) return truthinessFrom(leftKey === rightKey || isSameModule(leftKey, rightKey));
  const family = familyOf(equality, left);
  const otherFamily = family && familyOf(equality, right);
  if (!family || !otherFamily) return Truthiness.Ambiguous;
  if (left.kind === TypeKind.Literal && right.kind === TypeKind.Literal && left.valueId === right.valueId)
    return Truthiness.AlwaysTrue;
  const neverIf = (condition: boolean): Truthiness =>
    condition ? Truthiness.AlwaysFalse : Truthiness.Ambiguous;
  if (family !== otherFamily)
    return neverIf(!isAssignable(db, left, right) && !isAssignable(db, right, left));
  if (family === 'object') return neverIf(isDisjoint(db, left, right));
  const leftSpec = family === 'tuple' ? tupleSpecOf(db, left) : null;
  const rightSpec = leftSpec && tupleSpecOf(db, right);
  return leftSpec && rightSpec ? tupleEquality(equality, leftSpec, rightSpec) : Truthiness.Ambiguous;
}

function isSameModule(left: Type, right: Type): boolean {
  return (
    left.kind === TypeKind.Module && right.kind === TypeKind.Module && left.module.name === right.module.name
  );
}

function tupleEquality(equality: Equality, left: TupleSpec, right: TupleSpec): Truthiness {
  const { db } = equality;
  if (left.variable && right.variable) return Truthiness.Ambiguous;
  const length = minimumLength(left.variable ? right : left);
  const lefts = elementsAtLength(db, left, length);
  const rights = elementsAtLength(db, right, length);
  if (!lefts || !rights) return Truthiness.AlwaysFalse;
  // Elements behind an alias may be the tuple itself.
  const verdicts = lefts.map((element, index) =>
    (element.contains | rights[index].contains) & Contains.Alias
      ? Truthiness.Ambiguous
      : equalityOf({ ...equality, operator: '==' }, element, rights[index]),
  );
  if (verdicts.includes(Truthiness.AlwaysFalse)) return Truthiness.AlwaysFalse;
  const isCertain = !left.variable && !right.variable && !verdicts.includes(Truthiness.Ambiguous);
  return isCertain ? Truthiness.AlwaysTrue : Truthiness.Ambiguous;
}
