/**
 * The result of a call that a gradual argument leaves to several overloads. What they agree on is
 * kept: `dict[str, int]` and `dict[str, bytes]` give `dict[str, Unknown]`.
 */
import { NEVER, UNKNOWN } from '../../types/constants';
import { classType, instanceOf, subclassOf } from '../../types/create';
import { isGradual, materializeSpelled } from '../../types/materialization';
import { TypeKind, type ClassType, type Type } from '../../types/model';
import { isAssignable, isEquivalent } from '../../types/relations';
import { unknownArgumentFor } from '../../types/substitution';
import { tupleType } from '../../types/tuples';
import { unalias } from '../../types/views';
import type { Program } from '../program';

/** Recursive aliases are compared no deeper than this. */
const MAX_DEPTH = 6;

export function commonResult(db: Program, results: readonly Type[]): Type {
  if (agree(db, results)) return results[0];
  if (results.every(({ kind }) => kind === TypeKind.SubclassOf)) return subclassOf(db, UNKNOWN);
  // An overload that returns `Never` is there to refuse some arguments, and says nothing of the result.
  const returning = results.filter((result) => result !== NEVER);
  const isTelling = returning.length === results.length || returning.some((result) => isGradual(db, result));
  return (isTelling ? commonInstance(db, returning, 0) : null) ?? UNKNOWN;
}

function agree(db: Program, types: readonly Type[]): boolean {
  return types.every((type) => isEquivalent(db, type, types[0]));
}

/** Null unless all are instances of one generic class, and tuples of one length. */
function commonInstance(db: Program, types: readonly Type[], depth: number): Type | null {
  const classes = types.flatMap((type): ClassType[] => {
    const value = unalias(db, type);
    return value.kind === TypeKind.Instance ? [value.cls] : [];
  });
  if (classes.length < types.length || depth > MAX_DEPTH) return null;
  const [{ info, tuple }] = classes;
  if (classes.some((cls) => cls.info !== info || !cls.args)) return null;
  const common = (pick: (cls: ClassType) => Type | undefined): Type =>
    commonArgument(
      db,
      classes.map((cls) => pick(cls) ?? UNKNOWN),
      depth + 1,
    );
  if (tuple) {
    const isAlike = classes.every(
      (cls) => !cls.tuple?.variable && cls.tuple?.prefix.length === tuple.prefix.length,
    );
    return isAlike
      ? tupleType(
          db,
          tuple.prefix.map((_, index) => common((cls) => cls.tuple?.prefix[index])),
        )
      : null;
  }
  const args = db.facts.classTypeParameters(info).map((parameter, index) => {
    const argument = common((cls) => cls.args?.[index]);
    return argument === UNKNOWN ? unknownArgumentFor(db, parameter) : argument;
  });
  return instanceOf(db, classType(db, info, args));
}

/** An argument that is gradual in part may say all that the others do, as `tuple[Any, ...]` does of shapes. */
function commonArgument(db: Program, types: readonly Type[], depth: number): Type {
  if (agree(db, types)) return types[0];
  const covering = types.find(
    (general) =>
      general.kind !== TypeKind.Dynamic &&
      isGradual(db, general) &&
      types.every((type) => isAssignable(db, materializeSpelled(db, type, 'Top'), general)),
  );
  return covering ?? commonInstance(db, types, depth) ?? UNKNOWN;
}
