/** Narrowing by `in`: of the item by the container, and of a TypedDict by the key. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { strLiteral, synthesizedTypedDict } from '../../types/create';
import { intersect, subtract } from '../../types/intersections';
import { intType, objectType, strType } from '../../types/known';
import { Presence, TypeKind, type Type, type TypedDictType } from '../../types/model';
import { elementTypeOf, tupleSpecOf } from '../../types/tuples';
import { filterUnion, mapUnion, unionMembers, unionOf } from '../../types/unions';
import {
  ancestorOf,
  ancestryOf,
  inheritsFromKnown,
  isSingleton,
  nominalClassOf,
  schemaOf,
  upperBoundOf,
} from '../../types/views';
import { type Equality, iterationOf, stringValue } from '../operations';
import type { Program } from '../program';
import { narrowByEquality } from './equality';
import { hasStrictEquality, operandType, type Subject } from './subject';
import { isFinalClass } from '../classes';
import { ownClassMember } from '../members';

interface Contents {
  /** What the item is compared with. */
  readonly element: Type;
  /** Values that are certainly among the elements. */
  readonly certain: readonly Type[];
}

const SEARCHED_BY_FIRST_ARGUMENT = /^builtins\.(list|set|frozenset|dict)$/;

/** Null when the container may decide in a way of its own. */
function contentsOf(db: Program, type: Type): Contents | null {
  const only = (element: Type): Contents => ({ element, certain: [] });
  if (type.kind === TypeKind.TypeVar) return contentsOf(db, upperBoundOf(db, type));
  if (type.kind === TypeKind.Union || type.kind === TypeKind.Alias) {
    const members = unionMembers(db, type);
    const elements = members.flatMap((member) => contentsOf(db, member)?.element ?? []);
    return elements.length === members.length ? only(unionOf(db, elements)) : null;
  }
  if (type.kind === TypeKind.Intersection)
    return type.positive.length === 1 ? contentsOf(db, type.positive[0]) : null;
  if (type.kind === TypeKind.TypedDict) return only(strType(db));
  const text = stringValue(type);
  if (text !== null)
    return { element: strType(db), certain: [...new Set(text)].map((one) => strLiteral(db, one)) };

  const cls = nominalClassOf(db, type);
  if (!cls || ancestryOf(db, cls.info).hasDynamicBase) return null;
  const definer = [...ancestryOf(db, cls.info).classes].find(
    (base) => ownClassMember(db, base, '__contains__').presence !== Presence.Missing,
  );
  if (!definer) {
    const items = isFinalClass(db, cls.info) ? iterationOf(db, type) : null;
    return items && only(elementTypeOf(db, items));
  }
  if (definer.known === 'builtins.range') return only(intType(db));
  const spec = definer.known === 'builtins.tuple' ? tupleSpecOf(db, type) : null;
  if (spec) return { element: elementTypeOf(db, spec), certain: spec.variable ? [] : spec.prefix };
  // The stubs leave `dict` to inherit the method from `Mapping`.
  const isDict = definer.known === 'typing.Mapping' && inheritsFromKnown(db, cls.info, 'builtins.dict');
  const element =
    isDict || SEARCHED_BY_FIRST_ARGUMENT.test(definer.known ?? '')
      ? ancestorOf(db, cls, definer)?.args?.[0]
      : null;
  return element ? only(element) : null;
}

/** A display that is searched at once keeps its literals, since nothing can change it. */
function displayedContents(subject: Subject, node: ast.Expression): Contents | null {
  if (node.kind !== NodeKind.List && node.kind !== NodeKind.Set) return null;
  if (node.elements.some((element) => element.kind === NodeKind.Starred)) return null;
  const certain = node.elements.map((element) => operandType(subject, element));
  return { element: unionOf(subject.db, certain), certain };
}

export function narrowByMembership(
  subject: Subject,
  type: Type,
  container: ast.Expression,
  isFound: boolean,
): Type {
  const { db } = subject;
  const contents = displayedContents(subject, container) ?? contentsOf(db, operandType(subject, container));
  if (!contents) return type;
  const equality: Equality = { db, operator: '==', isStrict: hasStrictEquality(subject) };
  if (isFound) return narrowByEquality(equality, type, contents.element, true);
  // A container tries identity before `==`.
  return contents.certain.reduce((rest, value) => {
    const unequal = narrowByEquality(equality, rest, value, false);
    return isSingleton(db, value) ? subtract(db, unequal, value) : unequal;
  }, type);
}

function typedDictsIn(type: Type): TypedDictType[] {
  const parts = type.kind === TypeKind.Intersection ? type.positive : [type];
  return parts.filter((part) => part.kind === TypeKind.TypedDict);
}

export function narrowByKey(subject: Subject, type: Type, keyNode: ast.Expression, isFound: boolean): Type {
  const { db } = subject;
  if (!unionMembers(db, type).some((member) => typedDictsIn(member).length > 0)) return type;
  const key = stringValue(operandType(subject, keyNode));
  if (key === null) return type;
  if (!isFound)
    return filterUnion(
      db,
      type,
      (member) => !typedDictsIn(member).some((one) => schemaOf(db, one).fields.get(key)?.required),
    );
  const fields = new Map([[key, { type: objectType(db), required: true, readOnly: true }]]);
  const withKey = synthesizedTypedDict(db, { fields, extraItems: null });
  return mapUnion(db, type, (member) => {
    const schemas = typedDictsIn(member).map((one) => schemaOf(db, one));
    if (schemas.length === 0 || schemas.some((schema) => schema.fields.has(key))) return member;
    if (schemas.some((schema) => schema.extraItems?.type === NEVER)) return NEVER;
    return schemas.some((schema) => schema.extraItems) ? member : intersect(db, member, withKey);
  });
}
