/** `case Point(0, y=height):` */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { classType, instanceOf } from '../../types/create';
import { intersect, subtract } from '../../types/intersections';
import { Presence, TypeKind, Variance, type ClassInfo, type Member, type Type } from '../../types/model';
import { isSubtype } from '../../types/relations';
import { typeVarsIn } from '../../types/substitution';
import { tupleSpecOf } from '../../types/tuples';
import { mapUnion } from '../../types/unions';
import {
  ancestorOf,
  ancestryOf,
  identityClass,
  inheritsFrom,
  nominalClassOf,
  upperBoundOf,
} from '../../types/views';
import { solveTypeVariables } from '../calls';
import { isFinalClass } from '../classes';
import { classTypeParameters, varianceOf } from '../generics';
import { lookupMember } from '../members';
import { stringValue } from '../operations';
import { scopeBinding } from '../places';
import type { Program } from '../program';
import { instancesPassing, unknownInstanceOf } from './class-tests';
import { hasStrictGenerics, isTypedDictOf, narrowToInstances } from './generic-tests';
import type { Matcher } from './matcher';
import { operandType, type Site } from './subject';

const MATCHES_ITSELF = /^builtins\.(bool|bytearray|bytes|dict|float|frozenset|int|list|set|str|tuple)$/;

/** `__match_args__` with its literals, which an undeclared attribute would otherwise lose. */
export function matchArgumentsOf(db: Program, info: ClassInfo): Member {
  const member = lookupMember(db, classType(db, info), '__match_args__');
  if (member.presence === Presence.Missing || member.declared) return member;
  const metaclass = nominalClassOf(db, classType(db, info));
  const owners = [
    ...ancestryOf(db, info).classes,
    ...(metaclass ? ancestryOf(db, metaclass.info).classes : []),
  ];
  for (const { node, scope } of owners) {
    if (node.kind !== NodeKind.ClassDef) continue;
    const written = scopeBinding(db, scope.file.index.scopeOf(node), '__match_args__');
    if (written.presence !== Presence.Missing) return tupleSpecOf(db, written.type) ? written : member;
  }
  return member;
}

/** `int(n)` binds the whole value, and so does a subclass with no `__match_args__`. */
export function matchesItself(db: Program, info: ClassInfo): boolean {
  if (![...ancestryOf(db, info).classes].some((base) => MATCHES_ITSELF.test(base.known ?? ''))) return false;
  return matchArgumentsOf(db, info).presence === Presence.Missing;
}

const WHOLE_VALUE = Symbol('whole value');

/** Each subpattern with the attribute that it reads; null when that is not known. */
type Subpattern = readonly [attribute: string | typeof WHOLE_VALUE | null, pattern: ast.Pattern];

function subpatternsOf(
  db: Program,
  info: ClassInfo | null,
  { patterns, keywords }: ast.MatchClass,
): Subpattern[] {
  const positional = patterns.map((pattern, index): Subpattern => {
    if (!info) return [null, pattern];
    if (matchesItself(db, info)) return [index === 0 ? WHOLE_VALUE : null, pattern];
    const { type, presence } = matchArgumentsOf(db, info);
    const name = presence === Presence.Certain ? tupleSpecOf(db, type)?.prefix[index] : undefined;
    return [name ? stringValue(name) : null, pattern];
  });
  return [...positional, ...keywords.map(({ name, pattern }): Subpattern => [name.name, pattern])];
}

/** `Ok[int]` for a `Result[int]` that is an `Ok`, if the subject settles every argument; else `Ok[Unknown]`. */
function specializedFor(db: Program, info: ClassInfo, subject: Type): Type {
  const parameters = classTypeParameters(db, info);
  const base = nominalClassOf(db, subject);
  const inherited = base?.args && ancestorOf(db, identityClass(db, info), base.info);
  const isInvariant =
    base && classTypeParameters(db, base.info).every((one) => varianceOf(db, one) === Variance.Invariant);
  if (!inherited || !isInvariant || typeVarsIn(db, inherited).length < parameters.length)
    return unknownInstanceOf(db, info);
  const solved = solveTypeVariables(db, parameters, [[instanceOf(db, inherited), instanceOf(db, base)]]);
  return instanceOf(
    db,
    classType(
      db,
      info,
      parameters.map((one) => solved.get(one) ?? UNKNOWN),
    ),
  );
}

/** The type from which the attributes are read, once the subject has passed the class test. */
function attributeOwner(site: Site, subject: Type, info: ClassInfo | null, passing: Type): Type {
  const { db } = site;
  if (!hasStrictGenerics(site)) return narrowToInstances(site, subject, passing);
  if (!info || isSubtype(db, subject, passing)) return intersect(db, subject, passing);
  const known = subject.kind === TypeKind.TypeVar ? upperBoundOf(db, subject) : subject;
  return mapUnion(db, known, (member) => {
    const plain =
      member.kind === TypeKind.Intersection && member.positive.length === 1 ? member.positive[0] : member;
    const cls = nominalClassOf(db, plain);
    if (cls && inheritsFrom(db, cls.info, info)) return member;
    const instance = specializedFor(db, info, plain);
    return !cls || inheritsFrom(db, info, cls.info) ? instance : intersect(db, member, instance);
  });
}

function classOf(db: Program, passing: Type): ClassInfo | null {
  return nominalClassOf(db, passing)?.info ?? null;
}

export function matchClass(matcher: Matcher, member: Type, pattern: ast.MatchClass): Type {
  const { db } = matcher;
  const alternatives = instancesPassing(db, operandType(matcher, pattern.cls), false);
  return mapUnion(db, alternatives ?? member, (passing) =>
    matcher.attempt(() => {
      const info = alternatives && classOf(db, passing);
      let narrowed = isTypedDictOf(db, member, info) ? member : narrowToInstances(matcher, member, passing);
      if (narrowed === NEVER) return NEVER;
      for (const [attribute, subpattern] of subpatternsOf(db, info, pattern)) {
        if (attribute === WHOLE_VALUE) {
          narrowed = matcher.matched(narrowed, subpattern);
          continue;
        }
        const found =
          attribute === null
            ? null
            : lookupMember(db, attributeOwner(matcher, member, info, passing), attribute);
        // No subclass can supply what a final class lacks.
        if (found?.presence === Presence.Missing && info && isFinalClass(db, info)) return NEVER;
        if (
          matcher.matched(found && found.presence !== Presence.Missing ? found.type : UNKNOWN, subpattern) ===
          NEVER
        )
          return NEVER;
      }
      return narrowed;
    }),
  );
}

export function unmatchedByClass(matcher: Matcher, member: Type, pattern: ast.MatchClass): Type {
  const { db } = matcher;
  const passing = instancesPassing(db, operandType(matcher, pattern.cls), true);
  if (!passing || passing.kind === TypeKind.Dynamic || passing.kind === TypeKind.Union) return member;
  const info = classOf(db, passing);
  const isDict = isTypedDictOf(db, member, info);
  const narrowed = isDict ? member : intersect(db, member, passing);
  if (narrowed === NEVER) return member;
  const isCertain = subpatternsOf(db, info, pattern).every(([attribute, subpattern]) => {
    if (attribute === WHOLE_VALUE) return matcher.alwaysMatches(narrowed, subpattern);
    const found =
      attribute === null ? null : lookupMember(db, attributeOwner(matcher, member, info, passing), attribute);
    return found?.presence === Presence.Certain && matcher.alwaysMatches(found.type, subpattern);
  });
  if (!isCertain) return member;
  return isDict ? NEVER : subtract(db, member, passing);
}
