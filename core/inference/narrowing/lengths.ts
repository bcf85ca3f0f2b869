/** Tests of `len(x)`. */
import { NEVER } from '../../types/constants';
import { intersectionOf } from '../../types/intersections';
import { Truthiness, TypeKind, type Type } from '../../types/model';
import { elementsAtLength, isTypeVarTuple, minimumLength, tupleSpecOf, tupleType } from '../../types/tuples';
import { filterUnion, mapUnion } from '../../types/unions';
import { callDunder } from '../calls';
import { bytesValue, integerValue, stringValue, truthinessOf } from '../operations';
import type { Program } from '../program';
import { narrowByTruthiness } from './narrow';

/** A subclass of `list` may be empty and still true; these types cannot. */
function isTruthyWhenNotEmpty(db: Program, type: Type): boolean {
  if (type.kind === TypeKind.Intersection)
    return type.positive.some((part) => isTruthyWhenNotEmpty(db, part));
  if (type.kind === TypeKind.LiteralString || type.kind === TypeKind.Literal || tupleSpecOf(db, type))
    return true;
  const truthiness = truthinessOf(db, type);
  const length = truthiness === Truthiness.Ambiguous ? null : callDunder(db, type, '__len__', []);
  return length !== null && truthinessOf(db, length.returnType) === truthiness;
}

export function narrowByEmptiness(db: Program, type: Type, hasItems: boolean): Type {
  return mapUnion(db, type, (member) =>
    isTruthyWhenNotEmpty(db, member) ? narrowByTruthiness(db, member, hasItems) : member,
  );
}

function exactLengthOf(db: Program, type: Type): number | null {
  const text = stringValue(type) ?? bytesValue(type);
  if (text !== null) return [...text].length;
  if (type.kind === TypeKind.Intersection)
    return type.positive.map((part) => exactLengthOf(db, part)).find((length) => length !== null) ?? null;
  const spec = tupleSpecOf(db, type);
  if (spec) return spec.variable ? null : spec.prefix.length;
  const result =
    type.kind === TypeKind.Instance && !type.cls.info.known ? callDunder(db, type, '__len__', []) : null;
  const length = result && integerValue(result.returnType);
  return length === null ? null : Number(length);
}

/** A longer tuple is not worth spelling out. */
const MAX_SPELLED_LENGTH = 64;

export function narrowByLength(db: Program, type: Type, length: number, isEqual: boolean): Type {
  return mapUnion(db, type, (member) => {
    const exact = exactLengthOf(db, member);
    if (exact !== null) return (exact === length) === isEqual ? member : NEVER;
    if (member.kind === TypeKind.Intersection && isEqual)
      return intersectionOf(
        db,
        member.positive.map((part) => narrowByLength(db, part, length, true)),
        member.negative,
      );
    const spec = isEqual && member.kind === TypeKind.Instance ? member.cls.tuple : null;
    if (!spec || isTypeVarTuple(spec.variable) || length > MAX_SPELLED_LENGTH) return member;
    const elements = elementsAtLength(db, spec, length);
    return elements ? tupleType(db, elements) : NEVER;
  });
}

/** `len(x) < limit`, when `isShorter`, and otherwise its opposite. */
export function narrowByLengthLimit(db: Program, type: Type, limit: number, isShorter: boolean): Type {
  return filterUnion(db, type, (member) => {
    const exact = exactLengthOf(db, member);
    if (exact !== null) return exact < limit === isShorter;
    const spec = tupleSpecOf(db, member);
    return !isShorter || !spec || minimumLength(spec) < limit;
  });
}
