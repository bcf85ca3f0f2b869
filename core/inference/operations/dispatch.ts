/** How Python chooses between the method of a left operand and the reflected one of a right operand. */
import { classType } from '../../types/create';
import { Presence, TypeKind, type ClassInfo, type Type } from '../../types/model';
import { annotatedNumber } from '../../types/numbers';
import { isAssignable } from '../../types/relations';
import { substitute } from '../../types/substitution';
import { union2, unionOf } from '../../types/unions';
import { ancestorOf, nominalClassOf, upperBoundOf } from '../../types/views';
import { callDunder, positional } from '../calls';
import { limitsOf } from '../generics';
import type { Program } from '../program';
import { newTypeBase } from '../annotations';
import { isFinalClass, metaclassOf, mroOf } from '../classes';
import { ownClassMember } from '../members';

export interface OperatorMethods {
  readonly forward: string;
  readonly reflected: string;
  /** Comparisons try the reflection even between equal classes, and need no override to prefer it. */
  readonly isComparison: boolean;
}

function runtimeClass(db: Program, type: Type): ClassInfo | null {
  if (type.kind === TypeKind.TypeVar) return runtimeClass(db, upperBoundOf(db, type));
  if (type.kind !== TypeKind.Class) return nominalClassOf(db, type)?.info ?? null;
  const metaclass = metaclassOf(db, type.info);
  return metaclass.kind === TypeKind.Class ? metaclass.info : null;
}

/** Whether the right operand goes first, which it does when its class is below the left one's. */
function reflectionPriority(
  db: Program,
  left: Type,
  right: Type,
  methods: OperatorMethods,
): 'never' | 'possibly' | 'always' {
  const [base, derived] = [runtimeClass(db, left), runtimeClass(db, right)];
  if (!base || !derived || base === derived) return 'never';
  const derivedClass = classType(db, derived);
  if (!ancestorOf(db, derivedClass, base)) return 'never';
  if (!methods.isComparison) {
    const owner = mroOf(db, derivedClass).find(
      (entry) =>
        entry.kind === TypeKind.Class &&
        (entry.info === base ||
          ownClassMember(db, entry.info, methods.reflected).presence !== Presence.Missing),
    );
    if (owner?.kind !== TypeKind.Class || owner.info === base) return 'never';
  }
  const isExact = left.kind === TypeKind.Literal || left.kind === TypeKind.Class || isFinalClass(db, base);
  // A `float` beside a library's own subclass of it, such as an array's scalar, is a plain one.
  const isPlainNumber = base.known === 'builtins.float' || base.known === 'builtins.complex';
  return isExact || isPlainNumber ? 'always' : 'possibly';
}

function tryMethod(db: Program, receiver: Type, name: string, operand: Type): Type | null {
  const outcome = callDunder(db, receiver, name, [positional(operand)]);
  return outcome && !outcome.failure && !outcome.possiblyMissing ? outcome.returnType : null;
}

/** The result of an operator on operands that are not unions; null when neither supports it. */
export function dispatchOperator(
  db: Program,
  left: Type,
  right: Type,
  methods: OperatorMethods,
): Type | null {
  const priority = reflectionPriority(db, left, right, methods);
  const reflect = (): Type | null =>
    left === right && !methods.isComparison ? null : tryMethod(db, right, methods.reflected, left);
  const first = priority === 'never' ? null : reflect();
  if (first && priority === 'always') return first;
  const forward = tryMethod(db, left, methods.forward, right);
  if (first && forward && isAssignable(db, first, forward) && first.kind === TypeKind.Instance)
    return forward;
  if (first && forward) return methods.isComparison ? union2(db, forward, first) : union2(db, first, forward);
  return forward ?? first ?? reflect();
}

export type Operation = (left: Type, right: Type) => Type | null;

/** Applies an operation to every pair of members; null if any pair fails. */
export function distribute(
  db: Program,
  lefts: readonly Type[],
  rights: readonly Type[],
  operation: Operation,
): Type | null {
  const results: Type[] = [];
  for (const left of lefts) {
    for (const right of rights) {
      const result = operation(left, right);
      if (!result) return null;
      results.push(result);
    }
  }
  return unionOf(db, results);
}

/**
 * A library's overloads give the result for `float`, and expect it to stand for `int` as well:
 * `array * x` with `x: float` is an array of floats. Null unless one operand is such a number.
 */
export function overAnnotatedNumber(db: Program, left: Type, right: Type, operation: Operation): Type | null {
  const isForeign = (type: Type): boolean =>
    type.kind === TypeKind.Instance && !type.cls.info.scope.file.isStandardLibrary;
  const [leftNumber, rightNumber] = [annotatedNumber(left), annotatedNumber(right)];
  if (leftNumber && isForeign(right)) return operation(leftNumber, right);
  return rightNumber && isForeign(left) ? operation(left, rightNumber) : null;
}

/**
 * Applies an operation for each constraint of a constrained type variable, which takes the same
 * one on both sides. Undefined when neither operand is such a variable.
 */
export function overConstraints(
  db: Program,
  left: Type,
  right: Type,
  operation: Operation,
): Type | null | undefined {
  const variable = [left, right].find(
    (type) => type.kind === TypeKind.TypeVar && limitsOf(db, type.info).constraints,
  );
  if (variable?.kind !== TypeKind.TypeVar) return undefined;
  const constraints = limitsOf(db, variable.info).constraints ?? [];
  const results: Type[] = [];
  for (const constraint of constraints) {
    const mapping = new Map([[variable, constraint]]);
    const result = operation(substitute(db, left, mapping), substitute(db, right, mapping));
    if (!result) return null;
    results.push(result);
  }
  return results.every((result, index) => result === constraints[index]) ? variable : unionOf(db, results);
}

/**
 * Retries with the bound of a type variable or the base of a NewType, since one such as `float`
 * is a union whose members must be paired one by one.
 */
export function overUpperBounds(db: Program, left: Type, right: Type, operation: Operation): Type | null {
  const widen = (type: Type): Type =>
    type.kind === TypeKind.NewType
      ? newTypeBase(db, type.info)
      : type.kind === TypeKind.TypeVar && !type.component
        ? upperBoundOf(db, type)
        : type;
  const [wideLeft, wideRight] = [widen(left), widen(right)];
  return wideLeft === left && wideRight === right ? null : operation(wideLeft, wideRight);
}
