/** `case {"key": value, **rest}:` */
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { intersect, subtract } from '../../types/intersections';
import { knownInstance, objectType, strType } from '../../types/known';
import { TypeKind, type Type, type TypedDictField, type TypedDictType } from '../../types/model';
import { ancestorOf, nominalClassOf, schemaOf, typedDictValueType, upperBoundOf } from '../../types/views';
import { lookupMember } from '../members';
import { stringValue } from '../operations';
import type { Program } from '../program';
import { anyInstanceOf } from './class-tests';
import type { Matcher } from './matcher';
import { operandType } from './subject';

function anyMapping(db: Program): Type {
  const info = db.facts.knownClass('typing.Mapping');
  return info ? anyInstanceOf(db, info) : objectType(db);
}

export function typedDictIn(db: Program, type: Type): TypedDictType | null {
  if (type.kind === TypeKind.TypedDict) return type;
  if (type.kind === TypeKind.TypeVar) return typedDictIn(db, upperBoundOf(db, type));
  if (type.kind !== TypeKind.Intersection) return null;
  return type.positive.map((part) => typedDictIn(db, part)).find((found) => found !== null) ?? null;
}

function keysAndValues(db: Program, type: Type): readonly Type[] | null {
  if (type.kind === TypeKind.Dynamic) return [type, type];
  if (type.kind === TypeKind.TypedDict) return [strType(db), objectType(db)];
  if (type.kind === TypeKind.Intersection)
    return type.positive.map((part) => keysAndValues(db, part)).find((found) => found !== null) ?? null;
  const cls = nominalClassOf(db, type);
  const mapping = db.facts.knownClass('typing.Mapping');
  return (cls && mapping && ancestorOf(db, cls, mapping)?.args) ?? null;
}

function fieldFor(db: Program, type: TypedDictType, key: Type): TypedDictField {
  const { fields, extraItems } = schemaOf(db, type);
  const name = stringValue(key);
  const field = name === null ? undefined : fields.get(name);
  if (field) return field;
  const isOtherKey = key.kind === TypeKind.Literal && key.enumClass === null;
  const others = name === null && extraItems ? NEVER : (extraItems?.type ?? objectType(db));
  return { type: isOtherKey ? others : typedDictValueType(db, type), required: false, readOnly: true };
}

/** Entries are read with `get`, so a class with its own may give anything. */
function valueFor(db: Program, member: Type, key: Type): Type {
  const typedDict = typedDictIn(db, member);
  if (typedDict) return fieldFor(db, typedDict, key).type;
  const getter = member.kind === TypeKind.Instance ? lookupMember(db, member, 'get').type : null;
  if (getter && (getter.kind !== TypeKind.BoundMethod || getter.method.info.known === null))
    return objectType(db);
  return keysAndValues(db, member)?.[1] ?? objectType(db);
}

export function matchMapping(
  matcher: Matcher,
  member: Type,
  { keys, patterns, rest }: ast.MatchMapping,
): Type {
  const { db } = matcher;
  const mapping = intersect(db, member, anyMapping(db));
  if (mapping === NEVER) return NEVER;
  for (const [index, key] of keys.entries())
    if (matcher.matched(valueFor(db, member, operandType(matcher, key)), patterns[index]) === NEVER)
      return NEVER;
  matcher.capture(rest, () =>
    knownInstance(db, 'builtins.dict', keysAndValues(db, member) ?? [objectType(db), objectType(db)]),
  );
  return mapping;
}

export function unmatchedByMapping(
  matcher: Matcher,
  member: Type,
  { keys, patterns }: ast.MatchMapping,
): Type {
  const { db } = matcher;
  if (keys.length === 0) return subtract(db, member, anyMapping(db));
  const typedDict = typedDictIn(db, member);
  if (!typedDict) return member;
  const isCertain = keys.every((key, index) => {
    const field = fieldFor(db, typedDict, operandType(matcher, key));
    return field.required && matcher.alwaysMatches(field.type, patterns[index]);
  });
  return isCertain ? NEVER : member;
}
