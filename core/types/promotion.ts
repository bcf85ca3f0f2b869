/** Widening of inferred types: `x = [1]` is a `list[int]`, not a `list[Literal[1]]`. */
import { DIVERGENT, INFERRED_LITERAL_STRING, UNKNOWN } from './constants';
import { callableType, classType, nominalInstance } from './create';
import type { TypeDb } from './db';
import { intersectionOf } from './intersections';
import { intType, knownInstance, literalFallback, strType } from './known';
import { LiteralKind, TypeKind, Variance, type TupleSpec } from './model';
import type { Signature, Type } from './model';
import { signaturesOf, signature } from './signatures';
import { UNSETTLED } from './query-engine';
import { defineMemo } from './tables';
import { mapParts, partsOf } from './traverse';
import { elementTypeOf, minimumLength, tupleType } from './tuples';
import { mapUnion, union2, unionMembers, unionOf } from './unions';
import { isSingleton, unalias } from './views';

function withPromotedResult(db: TypeDb, one: Signature): Signature {
  const result = unalias(db, one.returnType);
  return result.kind === TypeKind.Intersection
    ? signature(db, { ...one, returnType: promote(db, result) })
    : one;
}

const promoteParts = defineMemo((db: TypeDb, type: Type): Type => {
  switch (type.kind) {
    case TypeKind.Function:
      return callableType(
        db,
        signaturesOf(db, type).map((one) => withPromotedResult(db, one)),
        'function',
      );
    case TypeKind.BoundMethod:
      return callableType(db, signaturesOf(db, type));
    case TypeKind.Union:
      return mapParts(db, type, (member) => promote(db, member));
    case TypeKind.Intersection:
      // What a test excluded from one value says nothing of the next.
      return intersectionOf(
        db,
        type.positive.map((member) => promote(db, member)),
      );
    case TypeKind.Instance: {
      const { info, args, tuple, materialization } = type.cls;
      if (tuple) return mapParts(db, type, (element) => promote(db, element));
      if (!args) return type;
      const parameters = db.facts.classTypeParameters(info);
      const promoted = args.map((argument, index) => {
        const typeVar = parameters[index];
        const wider = promote(db, argument);
        if (wider === argument || !typeVar) return argument;
        return db.facts.variance(typeVar) & Variance.Contravariant ? argument : wider;
      });
      return nominalInstance(db, classType(db, info, promoted, materialization));
    }
    default:
      return type;
  }
});

/** Widens promotable literals to their classes, `float` to `int | float`, and functions and methods to callables. */
export function promote(db: TypeDb, type: Type): Type {
  if (type.kind === TypeKind.Literal) return type.promotable ? literalFallback(db, type) : type;
  if (type === INFERRED_LITERAL_STRING) return strType(db);
  if (type.kind !== TypeKind.Instance || type.cls.args !== null) return promoteParts(db, type);
  const { known } = type.cls.info;
  if (known === 'builtins.float') return union2(db, intType(db), type);
  return known === 'builtins.complex'
    ? unionOf(db, [intType(db), knownInstance(db, 'builtins.float'), type])
    : type;
}

/** `None` and other lone singletons gain `Unknown`. */
export function promoteSingletons(db: TypeDb, type: Type): Type {
  if (type.kind !== TypeKind.Instance) return type;
  if (type.cls.tuple) return mapParts(db, type, (element) => promoteSingletons(db, element));
  return isSingleton(db, type) ? union2(db, UNKNOWN, type) : type;
}

/** A union that is still growing after this many rounds gives up its literals. */
const LITERAL_ROUNDS = 3;
const NESTING_ROUNDS = 2;

/** Replaces, inside a member, whatever an earlier round had produced: the place where it nests itself. */
function cutNesting(db: TypeDb, type: Type, earlier: ReadonlySet<Type>): Type {
  if (type.kind === TypeKind.Function || partsOf(type).length === 0) return type;
  if (type.kind === TypeKind.Intersection)
    return intersectionOf(
      db,
      type.positive.map((member) => cutNesting(db, member, earlier)),
      type.negative,
    );
  const nests = (part: Type): boolean => earlier.has(part) || partsOf(part).some(nests);
  return mapParts(db, type, (part) => (nests(part) ? DIVERGENT : part));
}

/** For `QuerySpec.widen`: joins the rounds of a cycle, and cuts off literals and nesting that keep growing. */
export function widenInCycle(db: TypeDb, previous: Type, next: Type, round: number): Type {
  // The values found so far are real, and `Unknown` stands for those that more rounds would find.
  if (round >= UNSETTLED) return union2(db, previous, UNKNOWN);
  // The first rounds start from seeds, which are no part of the answer.
  if (round < NESTING_ROUNDS) return next;
  const before = new Set(unionMembers(db, previous));
  const compound = new Set([...before].filter((member) => partsOf(member).length > 0));
  const widened = mapUnion(db, next, (member) => {
    if (before.has(member)) return member;
    if (member.kind !== TypeKind.Literal) return cutNesting(db, member, compound);
    const isFinite = member.literalKind === LiteralKind.Bool || member.literalKind === LiteralKind.Enum;
    return round >= LITERAL_ROUNDS && !isFinite ? literalFallback(db, member) : member;
  });
  return withTuplesOfAnyLength(db, union2(db, previous, widened), before);
}

/** `path += (step,)` in a loop gives a longer tuple in each round. */
function withTuplesOfAnyLength(db: TypeDb, type: Type, before: ReadonlySet<Type>): Type {
  const specOf = (member: Type): TupleSpec | null =>
    member.kind === TypeKind.Instance ? member.cls.tuple : null;
  const members = unionMembers(db, type);
  const specs = members.flatMap((member) => specOf(member) ?? []);
  const longestBefore = Math.max(
    0,
    ...[...before].flatMap((member) => specOf(member) ?? []).map(minimumLength),
  );
  if (longestBefore === 0 || specs.every((spec) => minimumLength(spec) <= longestBefore)) return type;
  const element = unionOf(
    db,
    specs.map((spec) => elementTypeOf(db, spec)),
  );
  return unionOf(db, [...members.filter((member) => !specOf(member)), tupleType(db, [], element)]);
}
