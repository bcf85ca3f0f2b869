/** Tests that are calls: `isinstance`, `issubclass`, `hasattr`, `len`, `bool` and type guards. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { shapeType } from '../../types/create';
import { intersect, subtract } from '../../types/intersections';
import { isKnownInstance, objectType } from '../../types/known';
import { materializeSpelled } from '../../types/materialization';
import { Contains, type GuardType, type Type, TypeKind } from '../../types/model';
import { tupleSpecOf } from '../../types/tuples';
import { filterUnion, mapUnion, unionMembers, unionOf } from '../../types/unions';
import { instanceTypeOf, subclassesOf } from '../../types/views';
import { dataclassOptionsOf } from '../classes';
import { stringValue } from '../operations';
import { instancesPassing } from './class-tests';
import {
  gradualForm,
  hasStrictGenerics,
  narrowGradually,
  narrowToInstances,
  narrowToSubclasses,
} from './generic-tests';
import { narrowByEmptiness } from './lengths';
import { narrowByTest } from './narrow';
import { namesPlace, operandType, type Site, type Subject } from './subject';
import { narrowByTag } from './tags';

import type { Program } from '../program';

/** The standard-library name of what is called with plain positional arguments. */
export function knownCallee(site: Site, call: ast.Call): string | null {
  if (call.keywords.length > 0) return null;
  const callee = operandType(site, call.callee);
  return callee.kind === TypeKind.Function || callee.kind === TypeKind.Class ? callee.info.known : null;
}

export function narrowByCall(
  subject: Subject,
  type: Type,
  test: ast.Call | ast.Await,
  outcome: boolean,
): Type {
  const { db, place } = subject;
  if (test.kind === NodeKind.Await) return narrowByGuard(subject, type, test, outcome);
  const { args } = test;
  const known = knownCallee(subject, test);
  if (known === 'builtins.bool')
    return args.length === 1 ? narrowByTest(subject, type, args[0], outcome) : type;
  const isTested = (count: number): boolean => args.length === count && namesPlace(args[0], place);
  const apply = (passing: Type | null): Type => {
    if (!passing) return type;
    return outcome ? intersect(db, type, passing) : subtract(db, type, passing);
  };
  switch (known) {
    case 'builtins.isinstance':
    case 'builtins.issubclass': {
      if (
        known === 'builtins.isinstance' &&
        args.length === 2 &&
        args[0].kind === NodeKind.Subscript &&
        !isTested(2)
      )
        return narrowByElementClass(subject, type, args[0], args[1], outcome);
      const passing = isTested(2) ? instancesPassing(db, operandType(subject, args[1]), !outcome) : null;
      if (!passing || passing.kind === TypeKind.Dynamic) return apply(passing);
      if (known === 'builtins.issubclass')
        return outcome ? narrowToSubclasses(subject, type, passing) : apply(subclassesOf(db, passing));
      return outcome ? withoutStrayVariables(db, narrowToInstances(subject, type, passing)) : apply(passing);
    }

    case 'builtins.hasattr': {
      const name = isTested(2) ? stringValue(operandType(subject, args[1])) : null;
      if (name === null || !/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) return type;

      return apply(shapeType(db, new Map([[name, objectType(db)]])));
    }
    case 'builtins.len':
      return isTested(1) ? narrowByEmptiness(db, type, outcome) : type;
    default:
      return narrowByGuard(subject, type, test, outcome);
  }
}

/** `isinstance(address[0], int)` picks among a union of tuples. */
function narrowByElementClass(
  subject: Subject,
  type: Type,
  element: ast.Subscript,
  classes: ast.Expression,
  outcome: boolean,
): Type {
  const { db } = subject;
  if (!unionMembers(db, type).some((member) => tupleSpecOf(db, member))) return type;
  const passing = instancesPassing(db, operandType(subject, classes), !outcome);
  if (!passing) return type;
  return narrowByTag(
    subject,
    type,
    element,
    (tag) => (outcome ? intersect : subtract)(db, tag, passing) !== NEVER,
  );
}

/** Of `list[T] | T`, a test for `list` means the first: `T & Top[list[Unknown]]` would only get in the way. */
function withoutStrayVariables(db: Program, type: Type): Type {
  if (type.kind !== TypeKind.Union || !(type.contains & Contains.TypeVar)) return type;
  const isCovered = (part: Type): boolean =>
    part.kind === TypeKind.Instance &&
    part.cls.materialization !== null &&
    type.members.some(
      (other) =>
        other.kind === TypeKind.Instance &&
        other.cls.info === part.cls.info &&
        other.cls.args?.every(({ kind }) => kind === TypeKind.TypeVar),
    );
  const isStray = (member: Type): boolean =>
    member.kind === TypeKind.Intersection &&
    member.positive.some(({ kind }) => kind === TypeKind.TypeVar) &&
    member.positive.some(isCovered);
  return filterUnion(db, type, (member) => !isStray(member));
}

function certainlyPasses(db: Program, member: Type, guarded: Type): boolean {
  return unionMembers(db, guarded).some((part) => {
    const [value, wanted] = [member, part].map((each) =>
      part.kind === TypeKind.SubclassOf ? instanceTypeOf(db, each) : each,
    );
    return (
      !!wanted &&
      isKnownInstance(wanted, '_typeshed.DataclassInstance') &&
      value?.kind === TypeKind.Instance &&
      dataclassOptionsOf(db, value.cls.info) !== null
    );
  });
}

/** A failed `TypeIs[list[Any]]` rules out every list, whatever it holds. */
function narrowByGuard(subject: Subject, type: Type, test: ast.Expression, outcome: boolean): Type {
  const { db, place } = subject;
  const results = unionMembers(db, operandType(subject, test));
  const guards = results.filter(
    (result): result is GuardType => result.kind === TypeKind.Guard && result.place === place,
  );
  if (guards.length === 0 || guards.length < results.length) return type;
  const narrowed = guards.map(({ flavor, guarded }) => {
    if (flavor === 'TypeGuard') return outcome ? guarded : type;
    if (guarded.kind === TypeKind.Dynamic) return intersect(db, type, guarded);
    const topOf = (part: Type): Type => materializeSpelled(db, part, 'Top');
    if (!outcome) {
      const others = filterUnion(db, type, (member) => !certainlyPasses(db, member, guarded));

      return subtract(db, others, topOf(guarded));
    }
    if (hasStrictGenerics(subject)) return intersect(db, type, guarded);
    // The stub of `callable` spells the top callable itself.
    const gradualOf = (part: Type): Type =>
      part.kind === TypeKind.Callable ? gradualForm(db, part, objectType(db)) : part;
    return mapUnion(db, type, (member) =>
      mapUnion(db, guarded, (part) => narrowGradually(db, member, topOf(part), gradualOf(part))),
    );
  });
  return unionOf(db, narrowed);
}
