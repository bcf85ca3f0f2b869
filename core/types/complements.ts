/** Members of a union that complete each other, as the two outcomes of a test do. */
import { ALWAYS_FALSY, ALWAYS_TRUTHY, NEVER } from './constants';
import { exactIntersection } from './create';
import type { TypeDb } from './db';
import { intersect } from './intersections';
import { isObject, objectType } from './known';
import { TypeKind, type IntersectionType, type Type } from './model';
import { isRedundant, isSubtype } from './relations';

function withoutExclusion(db: TypeDb, { positive, negative }: IntersectionType, excluded: Type): Type {
  if (negative.length === 1 && positive.length <= 1) return positive[0] ?? objectType(db);
  return exactIntersection(
    db,
    positive,
    negative.filter((one) => one !== excluded),
  );
}

type Widen = (db: TypeDb, type: IntersectionType, other: Type) => Type | null;

function mergeWith(widen: Widen, db: TypeDb, first: Type, second: Type): readonly Type[] | null {
  const widerSecond = second.kind === TypeKind.Intersection && widen(db, second, first);
  if (widerSecond) return [first, widerSecond];
  const widerFirst = first.kind === TypeKind.Intersection && widen(db, first, second);
  return widerFirst ? [widerFirst, second] : null;
}

function widenByComplement(db: TypeDb, type: IntersectionType, other: Type): Type | null {
  for (const excluded of type.negative) {
    const isTruthTest =
      excluded === ALWAYS_FALSY &&
      other.kind === TypeKind.Intersection &&
      other.negative.includes(ALWAYS_TRUTHY);
    if (!isTruthTest && type.positive.length > 0) continue;
    const rest = withoutExclusion(db, type, excluded);
    if (
      isTruthTest
        ? rest === withoutExclusion(db, other, ALWAYS_TRUTHY)
        : isObject(rest) && isSubtype(db, excluded, other)
    )
      return rest;
  }
  return null;
}

/** `A | ~A` is `object`, and the truthy and the falsy part of a type are the type. Null for other pairs. */
export function mergeComplements(db: TypeDb, first: Type, second: Type): readonly Type[] | null {
  return mergeWith(widenByComplement, db, first, second);
}

function widenByCover(db: TypeDb, type: IntersectionType, other: Type): Type | null {
  for (const excluded of type.negative) {
    const rest = withoutExclusion(db, type, excluded);
    const added = intersect(db, rest, excluded);
    if (added !== NEVER && isRedundant(db, added, other)) return rest;
  }
  return null;
}

/** Drops every exclusion whose values the other member has. Null if there is none. */
export function mergeBranches(db: TypeDb, first: Type, second: Type): readonly Type[] | null {
  return mergeWith(widenByCover, db, first, second);
}
