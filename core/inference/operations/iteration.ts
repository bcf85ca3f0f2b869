import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { intLiteral, strLiteral } from '../../types/create';
import { display } from '../../types/display';
import { intersect, intersectionOf } from '../../types/intersections';
import { intType, knownInstance, objectType, strType } from '../../types/known';
import {
  LiteralKind,
  Presence,
  TypeKind,
  type IntersectionType,
  type TupleSpec,
  type Type,
  type TypeVarType,
} from '../../types/model';
import { defineQuery } from '../../types/query';
import { elementTypeOf, tupleSpecOf } from '../../types/tuples';
import { union2, unionOf } from '../../types/unions';
import { unalias, upperBoundOf } from '../../types/views';
import { callDunder, callWith, positional } from '../calls';
import { report, type Context } from '../context';
import { lookupMember } from '../members';
import type { Program } from '../program';
import { awaitedType } from './awaiting';
import { resizeTuple } from './tuple-shapes';
import { newTypeBase } from '../annotations';

/** A longer string literal is iterated as a plain string. */
const MAX_SPELLED_LENGTH = 128;

interface Iteration {
  /** Null when nothing at all can be said. */
  readonly elements: TupleSpec | null;
  /** Why iterating fails, or may fail. */
  readonly fault: string | null;
}

function homogeneous(element: Type): TupleSpec {
  return { prefix: [], variable: element, suffix: [] };
}

function fixed(elements: readonly Type[]): Iteration {
  return { elements: { prefix: elements, variable: null, suffix: [] }, fault: null };
}

const UNKNOWN_ELEMENTS: TupleSpec = { prefix: [], variable: UNKNOWN, suffix: [] };

/** What iterating over a value gives, element by element where that is known. Null if it is not iterable. */
export function iterationOf(db: Program, type: Type): TupleSpec | null {
  const { elements, fault } = iterate(db, type);
  return fault === null ? elements : null;
}

/** The same, reporting at `at` when it is not iterable. */
export function checkIteration(cx: Context, at: ast.Span, type: Type, isAsync = false): TupleSpec {
  const { elements, fault } = isAsync ? iterateAsync(cx.db, type) : iterate(cx.db, type);
  if (fault !== null) {
    const verb = elements ? 'may not be' : 'is not';
    const message = (): string => `\`${display(cx.db, type)}\` ${verb} ${isAsync ? 'async-' : ''}iterable`;
    report(cx, 'not-iterable', at, message, { hints: [fault] });
  }
  return elements ?? UNKNOWN_ELEMENTS;
}

/** The keys and values of `**value`. Null if it is no mapping. */
export function mappingItemsOf(db: Program, type: Type): readonly [key: Type, value: Type] | null {
  if (type.kind === TypeKind.Dynamic || type.kind === TypeKind.Never) return [type, type];
  if (type.kind === TypeKind.TypedDict) return [strType(db), objectType(db)];
  if (type.kind === TypeKind.Union) {
    const items = type.members.map((member) => mappingItemsOf(db, member)).filter((item) => item !== null);
    if (items.length < type.members.length) return null;
    return [
      unionOf(
        db,
        items.map(([key]) => key),
      ),
      unionOf(
        db,
        items.map(([, value]) => value),
      ),
    ];
  }
  const keysMethod = lookupMember(db, type, 'keys');
  if (keysMethod.presence !== Presence.Certain) return null;
  const keys = iterationOf(db, callWith(db, keysMethod.type, []).returnType);
  if (!keys) return null;
  const key = elementTypeOf(db, keys);
  const item = callDunder(db, type, '__getitem__', [positional(key)]);
  return item && [key, item.returnType];
}

function sameTypes(left: readonly Type[], right: readonly Type[]): boolean {
  return left.length === right.length && left.every((type, index) => type === right[index]);
}

function sameIteration({ elements: a, fault }: Iteration, other: Iteration): boolean {
  const b = other.elements;
  if (fault !== other.fault) return false;
  return a && b
    ? a.variable === b.variable && sameTypes(a.prefix, b.prefix) && sameTypes(a.suffix, b.suffix)
    : a === b;
}

const iterate: (db: Program, type: Type) => Iteration = defineQuery<Program, Type, Iteration>({
  seed: () => ({ elements: UNKNOWN_ELEMENTS, fault: null }),
  equal: sameIteration,
  compute(db, type) {
    switch (type.kind) {
      case TypeKind.Dynamic:
        return { elements: homogeneous(type), fault: null };
      case TypeKind.Never:
        return { elements: UNKNOWN_ELEMENTS, fault: null };
      case TypeKind.Alias:
        return iterate(db, unalias(db, type));
      case TypeKind.NewType:
        return iterate(db, newTypeBase(db, type.info));
      case TypeKind.TypeVar:
        if (type.component === 'args') return { elements: homogeneous(objectType(db)), fault: null };
        return type.component || !tupleSpecOf(db, upperBoundOf(db, type))
          ? iterateByMethods(db, type)
          : iterate(db, upperBoundOf(db, type));
      case TypeKind.Union:
        return type.members.map((member) => iterate(db, member)).reduce((a, b) => either(db, a, b));
      case TypeKind.Intersection:
        return iterateIntersection(db, type);
      case TypeKind.Literal:
        if (type.literalKind === LiteralKind.Str && type.value.length < MAX_SPELLED_LENGTH) {
          return fixed([...type.value].map((character) => strLiteral(db, character)));
        }
        if (type.literalKind === LiteralKind.Bytes && type.value.length < MAX_SPELLED_LENGTH) {
          return fixed([...type.value].map((byte) => intLiteral(db, BigInt(byte.charCodeAt(0)))));
        }
        return iterateByMethods(db, type);
      default: {
        const tuple = tupleSpecOf(db, type);
        return tuple ? { elements: tuple, fault: null } : iterateByMethods(db, type);
      }
    }
  },
});

function either(db: Program, left: Iteration, right: Iteration): Iteration {
  const [a, b] = [left.elements, right.elements];
  const fault = left.fault ?? right.fault;
  if (!a || !b) return { elements: a ?? b, fault };
  if (!a.variable && !b.variable && a.prefix.length === b.prefix.length) {
    return {
      elements: { ...a, prefix: a.prefix.map((type, index) => union2(db, type, b.prefix[index])) },
      fault,
    };
  }
  return { elements: homogeneous(union2(db, elementTypeOf(db, a), elementTypeOf(db, b))), fault };
}

/** A narrowed type variable's bound, without the members that the narrowing rules out. */
function withBounds(db: Program, type: Type): Type {
  const isVariable = (part: Type): part is TypeVarType => part.kind === TypeKind.TypeVar && !part.component;
  if (type.kind !== TypeKind.Intersection || !type.positive.some(isVariable)) return type;
  return intersectionOf(
    db,
    type.positive.map((part) => (isVariable(part) ? upperBoundOf(db, part) : part)),
    type.negative,
  );
}

function iterateIntersection(db: Program, type: IntersectionType): Iteration {
  const bounded = withBounds(db, type);
  if (bounded !== type) return iterate(db, bounded);
  const specs = type.positive.map((part) => iterationOf(db, part)).filter((spec) => spec !== null);
  if (specs.length === 0) return iterateByMethods(db, type);
  return { elements: specs.reduce((a, b) => both(db, a, b)), fault: null };
}

function both(db: Program, left: TupleSpec, right: TupleSpec): TupleSpec {
  const [exact, other] = left.variable ? [right, left] : [left, right];
  if (exact.variable) return homogeneous(intersect(db, elementTypeOf(db, left), elementTypeOf(db, right)));
  const resized = resizeTuple(db, other, exact.prefix.length, null);
  if (typeof resized === 'string') return exact;
  return { ...exact, prefix: exact.prefix.map((type, index) => intersect(db, type, resized.before[index])) };
}

/** `__iter__` and `__next__`, or else the older `__getitem__` with integers. */
function iterateByMethods(db: Program, type: Type): Iteration {
  const iterator = callDunder(db, type, '__iter__', []);
  const found: Type[] = [];
  let fault: string | null = null;
  if (iterator) {
    const next = callDunder(db, iterator.returnType, '__next__', []);
    if (next) found.push(next.returnType);
    if (iterator.failure) fault = 'Its `__iter__` cannot be called without arguments.';
    else if (!next || next.possiblyMissing) fault = 'What its `__iter__` returns lacks `__next__`.';
    else if (next.failure) fault = 'The `__next__` of its iterator cannot be called without arguments.';
  }
  if (!iterator || iterator.possiblyMissing) {
    const item = callDunder(db, type, '__getitem__', [positional(intType(db))]);
    if (item && item.failure !== 'not-callable') found.push(item.returnType);
    if (!item || item.possiblyMissing) fault ??= 'Iterating needs an `__iter__` or a `__getitem__` method.';
    else if (item.failure)
      fault ??= 'It lacks `__iter__`, and its `__getitem__` cannot be called with an integer.';
  }
  return { elements: found.length > 0 ? homogeneous(unionOf(db, found)) : null, fault };
}

function iterateAsync(db: Program, type: Type): Iteration {
  if (type.kind === TypeKind.Never) return { elements: UNKNOWN_ELEMENTS, fault: null };
  const iterator = callDunder(db, withBounds(db, type), '__aiter__', []);
  if (!iterator) return { elements: null, fault: '`async for` needs an `__aiter__` method.' };
  const next = callDunder(db, iterator.returnType, '__anext__', []);
  if (!next) return { elements: null, fault: 'What its `__aiter__` returns lacks `__anext__`.' };
  const element = awaitedType(db, next.returnType);
  const works = element && [iterator, next].every((call) => !call.failure && !call.possiblyMissing);
  return {
    elements: element && homogeneous(element),
    fault: works
      ? null
      : '`__aiter__` and `__anext__` must exist and take no arguments, and `__anext__` must return an awaitable.',
  };
}

/** `list[element]`. */
export function listOf(db: Program, element: Type): Type {
  return knownInstance(db, 'builtins.list', [element]);
}
