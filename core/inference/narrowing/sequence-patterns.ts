/** `case [first, *rest]:` */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { intersect, intersectionOf, subtract } from '../../types/intersections';
import { knownInstance, objectType } from '../../types/known';
import { TypeKind, type TupleSpec, type Type } from '../../types/model';
import { promote } from '../../types/promotion';
import { elementsAtLength, elementTypeOf, minimumLength, tupleSpecOf, tupleType } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import { iterationOf, listOf } from '../operations';
import type { Program } from '../program';
import type { Matcher } from './matcher';

/** The pattern for each of `length` elements, null for those that a star takes; null if they cannot fit. */
export function alignPatterns(
  patterns: readonly ast.Pattern[],
  length: number,
): readonly (ast.Pattern | null)[] | null {
  const star = patterns.findIndex((pattern) => pattern.kind === NodeKind.MatchStar);
  if (star < 0) return patterns.length === length ? patterns : null;
  const taken = length - patterns.length + 1;
  if (taken < 0) return null;
  return [...patterns.slice(0, star), ...new Array<null>(taken).fill(null), ...patterns.slice(star + 1)];
}

/** Text and bytes are sequences, but no sequence pattern matches them. */
function matchableSequence(db: Program): Type {
  const excluded = ['str', 'bytes', 'bytearray'].map((name) => knownInstance(db, `builtins.${name}`));
  return intersectionOf(db, [knownInstance(db, 'typing.Sequence', [objectType(db)])], excluded);
}

function shapeOf(db: Program, type: Type): TupleSpec | null {
  if (type.kind !== TypeKind.Intersection) return tupleSpecOf(db, type);
  return type.positive.map((part) => tupleSpecOf(db, part)).find((spec) => spec !== null) ?? null;
}

function starOf({ patterns }: ast.MatchSequence): ast.MatchStar | undefined {
  return patterns.find((pattern) => pattern.kind === NodeKind.MatchStar);
}

/** The lengths that between them show every way in which the patterns can line up with the shape. */
function lengthsToTry(spec: TupleSpec, pattern: ast.MatchSequence): number[] {
  const count = pattern.patterns.length;
  if (!spec.variable) return [spec.prefix.length];
  if (!starOf(pattern)) return [count];
  const shortest = Math.max(minimumLength(spec), count - 1);
  return Array.from({ length: minimumLength(spec) + count + 1 - shortest }, (_, extra) => shortest + extra);
}

export function matchSequence(matcher: Matcher, member: Type, pattern: ast.MatchSequence): Type {
  const { db } = matcher;
  const shape = shapeOf(db, member);
  const sequence = shape ? member : intersect(db, member, matchableSequence(db));
  if (sequence === NEVER) return NEVER;
  const unknownItems = {
    prefix: [],
    variable: member.kind === TypeKind.Dynamic ? member : objectType(db),
    suffix: [],
  };
  const spec = shape ?? (member.kind === TypeKind.Dynamic ? null : iterationOf(db, sequence)) ?? unknownItems;
  const star = starOf(pattern);
  const starred: Type[] = [];
  const fits = lengthsToTry(spec, pattern).map((length) =>
    matcher.attempt(() => {
      const elements = elementsAtLength(db, spec, length);
      const aligned = alignPatterns(pattern.patterns, length);
      if (!elements || !aligned) return NEVER;
      const narrowed = elements.map((element, index) =>
        aligned[index] ? matcher.matched(element, aligned[index]) : element,
      );
      if (narrowed.includes(NEVER)) return NEVER;
      starred.push(...elements.filter((_, index) => !aligned[index]));
      const isRebuilt = member.kind === TypeKind.Instance && member.cls.tuple && !(spec.variable && star);
      return isRebuilt ? tupleType(db, narrowed) : sequence;
    }),
  );
  matcher.capture(star?.name ?? null, () => listOf(db, promote(db, unionOf(db, starred))));
  return unionOf(db, fits);
}

/** Splitting tuples element by element multiplies; a wider tuple is kept whole. */
const MAX_SPLIT_ELEMENTS = 4;

export function unmatchedBySequence(matcher: Matcher, member: Type, pattern: ast.MatchSequence): Type {
  const { db } = matcher;
  const star = starOf(pattern);
  if (star && pattern.patterns.length === 1) return subtract(db, member, matchableSequence(db));
  const spec = shapeOf(db, member);
  if (!spec || !matcher.canMatch(member, pattern)) return member;
  if (spec.variable) {
    const element = elementTypeOf(db, spec);
    const isLongEnough = star !== undefined && minimumLength(spec) >= pattern.patterns.length - 1;
    return isLongEnough && pattern.patterns.every((one) => matcher.alwaysMatches(element, one))
      ? NEVER
      : member;
  }
  const aligned = alignPatterns(pattern.patterns, spec.prefix.length) ?? [];
  const failures = spec.prefix.flatMap((element, index) => {
    const rest = aligned[index] ? matcher.unmatched(element, aligned[index]) : NEVER;
    return rest === NEVER ? [] : { index, rest };
  });
  if (failures.length === 0) return NEVER;
  if (member.kind !== TypeKind.Instance || !member.cls.tuple || failures.length > MAX_SPLIT_ELEMENTS)
    return member;
  return unionOf(
    db,
    failures.map(({ index, rest }) =>
      tupleType(
        db,
        spec.prefix.map((element, at) => (at === index ? rest : element)),
      ),
    ),
  );
}
