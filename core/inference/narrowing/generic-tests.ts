/**
 * What passing a test for a generic class proves. Type arguments cannot be seen at run time, so
 * strictly it proves only `Top[list[Unknown]]`. Without `strict-generic-narrowing`, the arguments are
 * taken from the tested value, and the rest stay gradual.
 *
 *     def f(items: Sequence[int], other: object):
 *         if isinstance(items, list) and isinstance(other, list):
 *             items, other    # list[int], list[Unknown]
 */
import { NEVER, UNKNOWN } from '../../types/constants';
import { callableType, classType, instanceOf } from '../../types/create';
import { intersect, intersectionOf } from '../../types/intersections';
import { ParameterTail, TypeKind, type ClassInfo, type ClassType, type Type } from '../../types/model';
import { gradualSignature } from '../../types/signatures';
import { sameItems } from '../../types/tables';
import { filterUnion, mapUnion, unionMembers } from '../../types/unions';
import {
  ancestorOf,
  identityClass,
  inheritsFrom,
  instanceTypeOf,
  nominalClassOf,
  upperBoundOf,
} from '../../types/views';
import { subclassesOf } from '../annotations';
import { classTypeParameters } from '../generics';
import { Program } from '../program';
import { unknownInstanceOf } from './class-tests';
import { typedDictIn } from './mapping-patterns';
import type { Site } from './subject';

export function hasStrictGenerics({ db, scope }: Site): boolean {
  return db.host.analysisFor(scope.file.path).flag('strict-generic-narrowing');
}

function positiveParts(type: Type): readonly Type[] {
  return type.kind === TypeKind.Intersection ? type.positive : [type];
}

/** Reads the variables of `pattern` off the type that stands in its place. */
function matchArguments(pattern: Type, actual: Type, found: Map<Type, Type>): void {
  if (pattern.kind === TypeKind.TypeVar && !found.has(pattern)) found.set(pattern, actual);
  if (pattern.kind !== TypeKind.Instance || actual.kind !== TypeKind.Instance) return;
  const [ours, theirs] = [pattern.cls, actual.cls];
  if (ours.info !== theirs.info || theirs.materialization) return;
  const partsOf = ({ tuple, args }: ClassType): readonly Type[] =>
    tuple && ours.tuple?.variable === null ? tuple.prefix : (args ?? []);
  const actuals = partsOf(theirs);
  partsOf(ours).forEach(
    (part, index) => index < actuals.length && matchArguments(part, actuals[index], found),
  );
}

/** `target` with its gradual arguments replaced by those that the subject's class gives to a base of it. */
function specializedBy(db: Program, target: Type, subject: Type): Type {
  if (target.kind !== TypeKind.Instance || !target.cls.args || target.cls.tuple?.variable === null)
    return target;
  const { info, args } = target.cls;
  const found = new Map<Type, Type>();
  for (const part of positiveParts(subject)) {
    const choices = unionMembers(db, part.kind === TypeKind.TypeVar ? upperBoundOf(db, part) : part);
    const bases = choices
      .flatMap((choice) => nominalClassOf(db, choice) ?? [])
      .filter((base) => base.args && inheritsFrom(db, info, base.info));
    const inherited = bases.length === 1 && ancestorOf(db, identityClass(db, info), bases[0].info);
    if (inherited) matchArguments(instanceOf(db, inherited), instanceOf(db, bases[0]), found);
  }
  const parameters = classTypeParameters(db, info);
  const learned = args.map(
    (each, index) => (each.kind === TypeKind.Dynamic && found.get(parameters[index])) || each,
  );
  return found.size === 0 ? target : instanceOf(db, classType(db, info, learned));
}

/** The gradual type whose top materialization a test at run time proves. */
export function gradualForm(db: Program, top: Type, returnType: Type = UNKNOWN): Type {
  if (top.kind === TypeKind.Callable && top.signatures[0].tail === ParameterTail.Top)
    return callableType(db, [gradualSignature(db, returnType)]);
  return top.kind === TypeKind.Instance && top.cls.args ? unknownInstanceOf(db, top.cls.info) : top;
}

/** A TypedDict is a `dict` at run time, but must not gain the methods that could break its shape. */
export function isTypedDictOf(db: Program, member: Type, info: ClassInfo | null): boolean {
  const dict = db.facts.knownClass('builtins.dict');
  const bound = member.kind === TypeKind.TypeVar ? upperBoundOf(db, member) : member;
  return (
    !!info &&
    !!dict &&
    unionMembers(db, bound).every((one) => typedDictIn(db, one)) &&
    inheritsFrom(db, dict, info)
  );
}

/** The values of `member`, which is no union, that are in `top`, described with the help of `gradual`. */
export function narrowGradually(db: Program, member: Type, top: Type, gradual: Type): Type {
  const info = top.kind === TypeKind.Instance ? top.cls.info : null;
  if (isTypedDictOf(db, member, info)) return member;
  const strict = intersect(db, member, top);
  if (top === gradual || strict === member || strict === NEVER) return strict;
  if (!info) return intersect(db, member, gradual);
  const classOfPart = (part: Type): ClassInfo | null =>
    part.kind === TypeKind.Instance ? part.cls.info : null;
  const classes = positiveParts(member).flatMap((part) => classOfPart(part) ?? []);
  if (classes.some((each) => inheritsFrom(db, each, info))) return member;
  // The subclass now says all that its bases did.
  const kept = positiveParts(member).filter((part) => {
    const base = classOfPart(part);
    return !base || !inheritsFrom(db, info, base);
  });
  const negative = member.kind === TypeKind.Intersection ? member.negative : [];
  return intersectionOf(db, [...kept, specializedBy(db, gradual, member)], negative);
}

const LONG_UNION = 16;

function exclusionsOf(type: Type): readonly Type[] {
  return type.kind === TypeKind.Intersection ? type.negative : [];
}

/**
 * When `A | B | C` is tested for `A`, that member covers `B & A` and `C & A`. Making all those only to drop them
 * would be most of the work in a long union whose members are tested one by one.
 */
function withoutCoveredMembers(db: Program, type: Type, passing: Type): Type {
  const isPlainClass =
    passing.kind === TypeKind.Instance && !passing.cls.args && !db.facts.isProtocolClass(passing.cls.info);
  const members = isPlainClass ? unionMembers(db, type) : [];
  if (members.length < LONG_UNION) return type;
  const own = members.find((member) => positiveParts(member).every((part) => part === passing));
  if (!own || positiveParts(own).length === 0) return type;
  const isCovered = (member: Type): boolean =>
    positiveParts(member).every((part) => part.kind === TypeKind.Instance) &&
    (own === passing || sameItems(exclusionsOf(member), exclusionsOf(own)));
  return filterUnion(db, type, (member) => member === own || !isCovered(member));
}

/** `type` after `isinstance` has found it among `passing`. */
export function narrowToInstances(site: Site, tested: Type, passing: Type): Type {
  const { db } = site;
  const type = withoutCoveredMembers(db, tested, passing);
  if (hasStrictGenerics(site)) return intersect(db, type, passing);
  return mapUnion(db, type, (member) =>
    mapUnion(db, passing, (top) => narrowGradually(db, member, top, gradualForm(db, top))),
  );
}

/** `type` after `issubclass` has found its instances among `passing`. */
export function narrowToSubclasses(site: Site, type: Type, passing: Type): Type {
  const { db } = site;
  if (hasStrictGenerics(site)) return intersect(db, type, subclassesOf(db, passing));
  return mapUnion(db, type, (member) =>
    mapUnion(db, passing, (top) => {
      const strict = intersect(db, member, subclassesOf(db, top));
      if (strict === member || strict === NEVER) return strict;
      const instance = specializedBy(db, gradualForm(db, top), instanceTypeOf(db, member) ?? UNKNOWN);
      return intersect(db, member, subclassesOf(db, instance));
    }),
  );
}
