/** Reading `value[key]`. */
import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { bytesLiteral, intLiteral, strLiteral } from '../../types/create';
import { display } from '../../types/display';
import { intersectionOf } from '../../types/intersections';
import { isNone, objectType } from '../../types/known';
import { Presence, TypeKind, type IntersectionType, type Type } from '../../types/model';
import { tupleSpecOf, tupleType } from '../../types/tuples';
import { mapUnion, unionMembers } from '../../types/unions';
import { nominalClassOf, unalias, upperBoundOf } from '../../types/views';
import { type CallArgument, callDunder, type CallOutcome, callWith, positional } from '../calls';
import { report, trial, type Context } from '../context';
import { lookupDunder, lookupMember } from '../members';
import type { Program } from '../program';
import { readTypedDictKey } from '../typed-dicts';
import { overConstraints } from './dispatch';
import { bytesValue, integerValue, stringValue } from './literal-arithmetic';
import { sliceItems, sliceTuple, tupleElementAt, type SliceBounds } from './tuple-shapes';
import { moved } from '../extents';

/** The classes that are known to refuse a slice whose step is zero. */
const BUILTIN_SEQUENCES = new Set(
  ['list', 'tuple', 'str', 'bytes', 'bytearray', 'memoryview', 'range'].map((name) => `builtins.${name}`),
);

/** The bounds of a slice made of literals; its step may be zero. */
function literalSlice(type: Type): SliceBounds | null {
  if (
    type.kind !== TypeKind.Instance ||
    type.cls.info.known !== 'builtins.slice' ||
    type.cls.args?.length !== 3
  )
    return null;
  const parts = type.cls.args;
  if (!parts.every((part) => isNone(part) || integerValue(part) !== null)) return null;
  const [start, stop, step] = parts.map((part) => (isNone(part) ? null : Number(integerValue(part))));
  return { start, stop, step };
}

export function readSubscript(cx: Context, node: ast.Subscript, valueType: Type, key: CallArgument): Type {
  const { db } = cx;
  const value = unalias(db, valueType);
  switch (value.kind) {
    case TypeKind.Dynamic:
    case TypeKind.Never:
      return value;
    case TypeKind.Union:
      return mapUnion(db, value, (member) => readSubscript(cx, node, member, key));
    case TypeKind.Intersection:
      return readIntersection(cx, node, value, key);
    case TypeKind.TypeVar: {
      const constrained = overConstraints(db, value, value, (each) => readSubscript(cx, node, each, key));
      if (constrained) return constrained;
      const bound = value.component ? value : upperBoundOf(db, value);
      if (
        bound.kind === TypeKind.TypedDict ||
        bound.kind === TypeKind.Union ||
        (bound !== value && tupleSpecOf(db, bound))
      ) {
        return readSubscript(cx, node, bound, key);
      }
      break;
    }
  }
  if (key.type === NEVER && value.kind !== TypeKind.TypedDict) return NEVER;
  if (key.type.kind === TypeKind.TypeVar && upperBoundOf(db, key.type).kind === TypeKind.Literal)
    return readSubscript(cx, node, value, positional(upperBoundOf(db, key.type)));
  const keys = unionMembers(db, key.type);
  if (
    keys.length > 1 &&
    (value.kind === TypeKind.TypedDict || value.kind === TypeKind.Literal || tupleSpecOf(db, value))
  ) {
    return mapUnion(db, key.type, (member) => readSubscript(cx, node, value, positional(member)));
  }
  if (value.kind === TypeKind.TypedDict) return readTypedDictKey(cx, node, value, key.type);
  return readKnownSequence(cx, node, value, key.type) ?? readByMethod(cx, node, value, key);
}

function readIntersection(
  cx: Context,
  node: ast.Subscript,
  value: IntersectionType,
  key: CallArgument,
): Type {
  const parts = value.positive.length > 0 ? value.positive : [objectType(cx.db)];
  const attempts = parts.map((part) => trial(cx, (quiet) => readSubscript(quiet, node, part, key)));
  const results = attempts.filter(({ failed }) => !failed).map(({ result }) => result);
  if (results.length > 0) return intersectionOf(cx.db, results);
  const best = parts.find((part) => lookupDunder(cx.db, part, '__getitem__').presence !== Presence.Missing);
  return readSubscript(cx, node, best ?? parts[0], key);
}

function readKnownSequence(cx: Context, node: ast.Subscript, value: Type, key: Type): Type | null {
  const { db } = cx;
  const index = integerValue(key);
  const bounds = index === null ? literalSlice(key) : null;
  if (index === null && !bounds) return null;
  const tuple = tupleSpecOf(db, value);
  if (bounds?.step === 0) {
    if (!tuple && !BUILTIN_SEQUENCES.has(nominalClassOf(db, value)?.info.known ?? '')) return null;
    report(cx, 'zero-stepsize-in-slice', moved(node.value, node), 'The step of a slice cannot be zero');
    return UNKNOWN;
  }
  const outOfRange = (length: number): Type => {
    report(
      cx,
      'index-out-of-bounds',
      moved(node.value, node),
      () => `Index ${index} is outside \`${display(db, value)}\`, whose length is ${length}`,
    );
    return UNKNOWN;
  };
  if (tuple) {
    if (!bounds) return tupleElementAt(db, tuple, Number(index)) ?? outOfRange(tuple.prefix.length);
    const { prefix, variable, suffix } = sliceTuple(db, tuple, bounds);
    return tupleType(db, prefix, variable, suffix);
  }
  const bytes = bytesValue(value);
  const text = bytes ?? stringValue(value);
  if (text === null) return null;
  const characters = [...text];
  if (bounds)
    return (bytes === null ? strLiteral : bytesLiteral)(db, sliceItems(characters, bounds).join(''));
  const character = characters.at(Number(index));
  if (character === undefined) return outOfRange(characters.length);
  return bytes === null ? strLiteral(db, character) : intLiteral(db, BigInt(character.charCodeAt(0)));
}

function callClassGetItem(db: Program, value: Type, key: CallArgument): CallOutcome | null {
  if (value.kind !== TypeKind.Class && value.kind !== TypeKind.SubclassOf) return null;
  const method = lookupMember(db, value, '__class_getitem__');
  if (method.presence === Presence.Missing) return null;
  return { ...callWith(db, method.type, [key]), possiblyMissing: method.presence === Presence.Possible };
}

function readByMethod(cx: Context, node: ast.Subscript, value: Type, key: CallArgument): Type {
  const { db } = cx;
  const outcome = callDunder(db, value, '__getitem__', [key]) ?? callClassGetItem(db, value, key);
  if (!cx.sink) return outcome?.returnType ?? UNKNOWN;
  if (!outcome) {
    const method = value.kind === TypeKind.Class ? '__class_getitem__' : '__getitem__';
    report(
      cx,
      'not-subscriptable',
      node,
      () => `\`${display(db, value)}\` cannot be subscripted: it has no \`${method}\``,
    );
    return UNKNOWN;
  }
  if (outcome.failure === 'arguments') {
    report(
      cx,
      'invalid-argument-type',
      moved(node.value, node),
      () => `\`${display(db, value)}\` cannot be subscripted with \`${display(db, key.type)}\``,
    );
  } else if (outcome.failure) {
    report(
      cx,
      'not-callable',
      node,
      () => `The \`__getitem__\` of \`${display(db, value)}\` is not callable`,
    );
  } else if (outcome.possiblyMissing) {
    report(
      cx,
      'possibly-missing-implicit-call',
      moved(node.value, node),
      () => `\`${display(db, value)}\` may lack \`__getitem__\``,
    );
  }
  return outcome.returnType;
}
