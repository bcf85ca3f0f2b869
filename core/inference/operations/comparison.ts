/** `==`, `<`, `in`, `is` and their kind. */
import type * as ast from '../../syntax/ast';
import { NEVER } from '../../types/constants';
import { boolLiteral } from '../../types/create';
import { isDisjoint } from '../../types/disjointness';
import { intersectionOf, withUpperBounds } from '../../types/intersections';
import { boolType, objectType } from '../../types/known';
import {
  Contains,
  Presence,
  Truthiness,
  TypeKind,
  type IntersectionType,
  type TupleSpec,
  type Type,
  type TypedDictSchema,
} from '../../types/model';
import { isSubtype } from '../../types/relations';
import { elementTypeOf, tupleSpecOf } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import { isSingleton, schemaOf, unalias } from '../../types/views';
import { callDunder, positional } from '../calls';
import { lookupDunder } from '../members';
import type { Program } from '../program';
import {
  dispatchOperator,
  distribute,
  overConstraints,
  overUpperBounds,
  type OperatorMethods,
} from './dispatch';
import { equalityOf, withoutNewTypes } from './equality';
import { iterationOf } from './iteration';
import { bytesValue, integerValue, stringValue } from './literal-arithmetic';
import { boolTypeOf, hasBrokenBool, opposite, truthinessFrom, truthinessOf } from './truthiness';

type RichOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

function methods(forward: string, reflected: string): OperatorMethods {
  return { forward: `__${forward}__`, reflected: `__${reflected}__`, isComparison: true };
}

// prettier-ignore
const METHODS: Readonly<Record<RichOperator, OperatorMethods>> = {
  '==': methods('eq', 'eq'), '!=': methods('ne', 'ne'), '<': methods('lt', 'gt'),
  '<=': methods('le', 'ge'), '>': methods('gt', 'lt'), '>=': methods('ge', 'le'),
};

export interface ComparisonOptions {
  /** See `Equality.isStrict`. */
  readonly isStrict?: boolean;
  /** Told of each intermediate result that Python converts to `bool`, but that cannot be. */
  readonly onBrokenBool?: (type: Type) => void;
}

/** The type of `left <operator> right`; null if it is not supported. */
export function compareTypes(
  db: Program,
  leftType: Type,
  operator: ast.CompareOperator,
  rightType: Type,
  options: ComparisonOptions = {},
): Type | null {
  const left = unalias(db, leftType);
  const right = unalias(db, rightType);
  const again = (a: Type, b: Type): Type | null => compareTypes(db, a, operator, b, options);
  if (left.kind === TypeKind.Union) return distribute(db, left.members, [right], again);
  if (right.kind === TypeKind.Union) return distribute(db, [left], right.members, again);
  if (left === right) {
    const constrained = overConstraints(db, left, right, again);
    if (constrained !== undefined) return constrained;
  }
  if (operator === 'is' || operator === 'is not') {
    const same = identity(db, left, right);
    return boolTypeOf(db, operator === 'is' ? same : opposite(same));
  }
  if (left.kind === TypeKind.Never && operator !== 'in' && operator !== 'not in') return left;
  if (left.kind === TypeKind.Intersection) return compareIntersection(db, left, (part) => again(part, right));
  if (right.kind === TypeKind.Intersection)
    return compareIntersection(db, right, (part) => again(left, part));
  if (operator === 'in' || operator === 'not in') {
    const found = membership(db, left, right, options);
    if (found === null) return overUpperBounds(db, left, right, again);
    return boolTypeOf(db, operator === 'in' ? found : opposite(found));
  }
  return richComparison(db, left, operator, right, options) ?? overUpperBounds(db, left, right, again);
}

function identity(db: Program, left: Type, right: Type): Truthiness {
  if (left.kind === TypeKind.Dynamic || right.kind === TypeKind.Dynamic || left === NEVER || right === NEVER)
    return Truthiness.Ambiguous;
  if (isDisjoint(db, withoutNewTypes(db, left), withoutNewTypes(db, right))) return Truthiness.AlwaysFalse;
  return (isSingleton(db, right) && isSubtype(db, left, right)) ||
    (isSingleton(db, left) && isSubtype(db, right, left))
    ? Truthiness.AlwaysTrue
    : Truthiness.Ambiguous;
}

function compareIntersection(
  db: Program,
  type: IntersectionType,
  compare: (part: Type) => Type | null,
): Type | null {
  // What is left of a type variable's bound may be a single value.
  const widened = withUpperBounds(db, type);
  if (widened.kind === TypeKind.Literal) return compare(widened);
  const parts = type.positive.length > 0 ? type.positive : [objectType(db)];
  const results = parts.map(compare).filter((result) => result !== null);
  if (results.length === 0) return null;
  return results.find((result) => result.kind === TypeKind.Literal) ?? intersectionOf(db, results);
}

function membership(
  db: Program,
  item: Type,
  container: Type,
  options: ComparisonOptions = {},
): Truthiness | null {
  if (container.kind === TypeKind.Dynamic || container === NEVER) return Truthiness.Ambiguous;
  for (const valueOf of [stringValue, bytesValue]) {
    const [needle, text] = [valueOf(item), valueOf(container)];
    if (needle !== null && text !== null) return truthinessFrom(text.includes(needle));
  }
  if (container.kind === TypeKind.TypedDict) return keyMembership(schemaOf(db, container), stringValue(item));
  const tuple = container.kind === TypeKind.Instance ? container.cls.tuple : null;
  if (tuple && !tuple.variable) return tupleMembership(db, item, tuple.prefix);
  const contains = callDunder(db, container, '__contains__', [positional(item)]);
  if (!contains || contains.possiblyMissing) return iterationOf(db, container) ? Truthiness.Ambiguous : null;
  if (contains.failure) return null;
  return convert(db, contains.returnType, options);
}

function keyMembership({ fields, extraItems }: TypedDictSchema, key: string | null): Truthiness {
  const item = key === null ? null : (fields.get(key) ?? extraItems);
  if (item?.required) return Truthiness.AlwaysTrue;
  return item?.type === NEVER ? Truthiness.AlwaysFalse : Truthiness.Ambiguous;
}

function convert(db: Program, result: Type, options: ComparisonOptions = {}): Truthiness {
  if (options.onBrokenBool && hasBrokenBool(db, result)) options.onBrokenBool(result);
  return truthinessOf(db, result);
}

function tupleMembership(db: Program, item: Type, elements: readonly Type[]): Truthiness {
  let result = Truthiness.AlwaysFalse;
  for (const element of elements) {
    const equal = elementEquality(db, element, item);
    if (equal === Truthiness.AlwaysTrue) return equal;
    if (equal === Truthiness.Ambiguous) result = equal;
  }
  return result;
}

/** Containers take identical elements for equal without asking them. */
function elementEquality(db: Program, left: Type, right: Type, options: ComparisonOptions = {}): Truthiness {
  // A recursive alias has no last element to arrive at.
  if (left.contains & right.contains & Contains.Alias) return Truthiness.Ambiguous;
  const compared = compareTypes(db, left, '==', right, options);
  const equal = compared ? convert(db, compared, options) : Truthiness.Ambiguous;
  return equal === Truthiness.AlwaysFalse && !isDisjoint(db, left, right) ? Truthiness.Ambiguous : equal;
}

function order<Value>(left: Value, operator: RichOperator, right: Value): boolean {
  switch (operator) {
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '<=':
      return left <= right;
    case '>':
      return left > right;
    case '>=':
      return left >= right;
  }
}

function richComparison(
  db: Program,
  left: Type,
  operator: RichOperator,
  right: Type,
  options: ComparisonOptions = {},
): Type | null {
  if (left.kind === TypeKind.Dynamic) return left;
  if (left === NEVER || right === NEVER) return boolType(db);
  const isEquality = operator === '==' || operator === '!=';
  for (const valueOf of [integerValue, stringValue, bytesValue]) {
    const a = valueOf(left);
    const b = a === null ? null : valueOf(right);
    if (a !== null && b !== null) return boolLiteral(db, order(a, operator, b));
  }

  const a = builtinTupleOf(db, left, operator);
  const b = builtinTupleOf(db, right, operator);
  if (a && b) return compareTuples(db, a, operator, b, options);
  const equal = isEquality
    ? equalityOf({ db, operator, isStrict: options.isStrict ?? false }, left, right)
    : Truthiness.Ambiguous;
  if (equal !== Truthiness.Ambiguous) return boolTypeOf(db, operator === '==' ? equal : opposite(equal));
  return dispatchOperator(db, left, right, METHODS[operator]) ?? (isEquality ? boolType(db) : null);
}

/** The name of the standard-library function that implements a method, such as `builtins.str.__eq__`. */
function implementationOf(db: Program, type: Type, method: string): string | null {
  const member = lookupDunder(db, type, method);
  return member.presence === Presence.Certain && member.type.kind === TypeKind.BoundMethod
    ? member.type.method.info.known
    : null;
}

function builtinTupleOf(db: Program, type: Type, operator: RichOperator): TupleSpec | null {
  if (type.kind !== TypeKind.Instance) return null;
  const spec = tupleSpecOf(db, type);
  return spec && (type.cls.info.known || implementationOf(db, type, METHODS[operator].forward)) ? spec : null;
}

/** Tuples are ordered by their first unequal elements, and else by their lengths. */
function compareTuples(
  db: Program,
  left: TupleSpec,
  operator: RichOperator,
  right: TupleSpec,
  options: ComparisonOptions = {},
): Type | null {
  const isEquality = operator === '==' || operator === '!=';
  const results: Type[] = [];
  if (left.variable || right.variable) {
    if (isEquality) return boolType(db);
    const count = Math.min(
      left.variable ? Infinity : left.prefix.length,
      right.variable ? Infinity : right.prefix.length,
    );
    const at = (spec: TupleSpec, index: number): Type =>
      spec.prefix[index] ?? elementTypeOf(db, { ...spec, prefix: [] });
    for (
      let index = 0;
      index < Math.min(count, Math.max(left.prefix.length, right.prefix.length) + 1);
      index++
    ) {
      const result = compareTypes(db, at(left, index), operator, at(right, index), options);
      if (!result) return null;
      results.push(result);
    }
    return unionOf(db, [...results, boolType(db)]);
  }
  for (let index = 0; index < Math.min(left.prefix.length, right.prefix.length); index++) {
    const [a, b] = [left.prefix[index], right.prefix[index]];
    const equal = elementEquality(db, a, b, options);
    if (equal === Truthiness.AlwaysTrue) continue;
    const result = isEquality
      ? boolLiteral(db, operator === '!=')
      : compareTypes(db, a, operator, b, options);
    if (!result) return null;
    results.push(result);
    if (equal === Truthiness.AlwaysFalse) return unionOf(db, results);
  }
  return unionOf(db, [...results, boolLiteral(db, order(left.prefix.length, operator, right.prefix.length))]);
}
