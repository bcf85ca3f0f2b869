/** What an expected type says about the elements of a collection. */
import { classType, instanceOf } from '../../types/create';
import { UNKNOWN } from '../../types/constants';
import { isGradual } from '../../types/materialization';
import {
  Contains,
  TypeKind,
  Variance,
  type ClassInfo,
  type InstanceType,
  type Type,
} from '../../types/model';
import { unionMembers, unionOf } from '../../types/unions';
import { ancestorOf, identityClass, unalias } from '../../types/views';
import { solveTypeVariables } from '../calls';
import { classTypeParameters, varianceOf } from '../generics';
import type { Program } from '../program';
import { isProtocolClass } from '../classes';

export interface ElementExpectation {
  readonly type: Type;
  /** The expected type is invariant here, so nothing narrower will do. */
  readonly isExact: boolean;
}

/** One for each type parameter of the collection's class. */
export type ElementExpectations = readonly (ElementExpectation | null)[];

/** The instance types that an expected type offers, without what narrowing added to them. */
export function expectedMembers(db: Program, expected: Type): readonly Type[] {
  const members = unionMembers(db, expected);
  if (!members.some(({ kind }) => kind === TypeKind.Intersection)) return members;
  return members.flatMap((member) => (member.kind === TypeKind.Intersection ? member.positive : [member]));
}

/**
 * The later members of an expected union that differ from `chosen` in their arguments alone. A new
 * value that fits several is any of them: `[]` does not say which of `list[int] | list[str]` it is.
 */
export function rivalsOf(db: Program, chosen: Type, members: readonly Type[]): Type[] {
  if (chosen.kind !== TypeKind.Instance || chosen.cls.tuple || isGradual(db, chosen)) return [];
  return members
    .slice(members.indexOf(chosen) + 1)
    .filter(
      (each) => each.kind === TypeKind.Instance && each.cls.info === chosen.cls.info && !isGradual(db, each),
    );
}

/** Null when an instance of `collection` can be no such thing as `expected`. */
export function elementExpectations(
  db: Program,
  collection: ClassInfo,
  expected: Type,
): ElementExpectations | null {
  if (expected.kind !== TypeKind.Instance || !expected.cls.args) return null;
  const parameters = classTypeParameters(db, collection);
  const base = ancestorOf(db, identityClass(db, collection), expected.cls.info);
  if (!base?.args)
    return isProtocolClass(db, expected.cls.info) ? structuralExpectations(db, collection, expected) : null;
  const [positions, args] = [base.args, expected.cls.args];
  const baseParameters = classTypeParameters(db, base.info);
  return parameters.map((parameter) => {
    const position = positions.indexOf(parameter);
    if (position < 0 || args[position] === UNKNOWN) return null;
    const expanded = unalias(db, args[position]);
    return {
      type:
        expanded.kind === TypeKind.Union && !(expanded.contains & Contains.Alias) ? expanded : args[position],
      isExact: varianceOf(db, baseParameters[position]) === Variance.Invariant,
    };
  });
}

function structuralExpectations(
  db: Program,
  collection: ClassInfo,
  protocol: InstanceType,
): ElementExpectations | null {
  const parameters = classTypeParameters(db, collection);
  const protocolParameters = classTypeParameters(db, protocol.cls.info);
  const [formal, actual] = [protocol.cls.info, collection].map((info) =>
    instanceOf(db, identityClass(db, info)),
  );
  const solution = solveTypeVariables(db, protocolParameters, [[formal, actual]]);
  return parameters.map((parameter) => {
    const position = protocolParameters.findIndex((each) => solution.get(each) === parameter);
    const type = protocol.cls.args?.[position];
    if (!type || type === UNKNOWN) return null;
    return { type, isExact: varianceOf(db, protocolParameters[position]) === Variance.Invariant };
  });
}

/** What the other operands of `or`, or the other branch of a conditional, suggest for a display. */
export function peerExpectation(db: Program, peers: readonly Type[]): Type | null {
  const members = peers
    .flatMap((peer) => expectedMembers(db, peer))
    .filter(
      (member) =>
        member.kind === TypeKind.TypedDict || (member.kind === TypeKind.Instance && member.cls.args),
    );
  return members.length > 0 ? unionOf(db, members) : null;
}

/**
 * A display that stands beside or is assigned to a `list[Unknown]` is one too. Inference cannot
 * see to this, because in an expected type `Unknown` also stands for a variable not yet solved.
 */
export function withUnknownsOf(db: Program, type: Type, model: Type): Type {
  if (type.kind !== TypeKind.Instance || !type.cls.args || !(model.contains & Contains.Dynamic)) return type;
  const { info, args } = type.cls;
  const twins = expectedMembers(db, model).filter(
    (member) => member.kind === TypeKind.Instance && member.cls.info === info,
  );
  const [twin] = twins;
  if (twins.length !== 1 || twin.kind !== TypeKind.Instance) return type;
  return instanceOf(
    db,
    classType(
      db,
      info,
      args.map((each, index) => (twin.cls.args?.[index] === UNKNOWN ? UNKNOWN : each)),
    ),
  );
}
