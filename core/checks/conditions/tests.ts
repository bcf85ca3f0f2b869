/** What can be wrong with one condition: a fixed outcome, or a value whose truth does not say what it seems to. */
import type { RuleName } from '../../diagnostics/registry';
import { report, wants, type Context } from '../../inference/context';
import { typeOfExpression } from '../../inference/expressions';
import { isMissing, lookupDunder } from '../../inference/members';
import { isCoroutine, opposite, truthinessOf } from '../../inference/operations';
import type { Program } from '../../inference/program';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild } from '../../syntax/walk';
import { NEVER } from '../../types/constants';
import { display } from '../../types/display';
import { intType, isNone, knownInstance, noneType, objectType } from '../../types/known';
import { Truthiness, TypeKind, type Type } from '../../types/model';
import { isAssignable, isSubtype } from '../../types/relations';
import { defineMemo } from '../../types/tables';
import { unionMembers } from '../../types/unions';
import { dependsOnTarget } from './target-dependence';

export const CONDITION_RULES: readonly RuleName[] = [
  'redundant-condition',
  'truthiness-test-of-callable',
  'truthiness-test-of-iterable',
  'redundant-condition-strict',
  'truthiness-test-of-none-union',
];

/** Whether the code around a condition shows that this fixed outcome is expected. */
export type Excuse = (outcome: boolean) => boolean;

const NO_OPERANDS: readonly ast.Expression[] = [];

/** The parts of a condition that are tested for truth in their turn. */
export function operandsOf(test: ast.Expression): readonly ast.Expression[] {
  if (test.kind === NodeKind.BoolOp) return test.values;
  if (test.kind === NodeKind.IfExp) return [test.body, test.orElse];
  return test.kind === NodeKind.UnaryOp && test.operator === 'not' ? [test.operand] : NO_OPERANDS;
}

/** Nobody writes `while True` or `if 0` by mistake. */
function isWrittenConstant({ kind }: ast.Expression): boolean {
  return kind === NodeKind.Bool || kind === NodeKind.Int || kind === NodeKind.None;
}

function hasWalrus(node: ast.Node): boolean {
  let found = node.kind === NodeKind.Named;
  forEachChild(node, (child) => (found ||= hasWalrus(child)));
  return found;
}

/** After `assert item.value is None` on an `Any`, other code may well have changed the value. */
function isPartlyUnknown(type: Type): boolean {
  return type.kind === TypeKind.Intersection
    ? type.positive.some(isPartlyUnknown)
    : type.kind === TypeKind.Dynamic;
}

function isFunctionLike({ kind }: Type): boolean {
  return kind === TypeKind.Callable || kind === TypeKind.Function || kind === TypeKind.BoundMethod;
}

function adviceFor(db: Program, type: Type): string[] {
  if (isFunctionLike(type)) return ['If you meant its result, call it.'];
  if (isCoroutine(db, type)) return ['If you meant its result, put `await` before it.'];
  if (type.kind !== TypeKind.Instance) return [];
  if (type.cls.info.known === 'types.GeneratorType')
    return ['A generator is true even when it yields nothing. Use `any(...)`, or make a list of it.'];
  return type.cls.tuple?.prefix.length === 1 && !type.cls.tuple.variable
    ? ['`tuple[X]` has exactly one element. A tuple of any length is `tuple[X, ...]`.']
    : [];
}

/** The rule against testing a value of this type, whose outcome is not fixed. */
const misleadingTest = defineMemo((db: Program, type: Type): { readonly rule: RuleName | null } => {
  const members = unionMembers(db, type);
  if (members.every(isFunctionLike)) return { rule: 'truthiness-test-of-callable' };
  const generator = knownInstance(db, 'types.GeneratorType', [NEVER, objectType(db), NEVER]);
  if (
    members.some((member) => mayBeGenerator(db, member, generator)) &&
    isSubtype(db, type, knownInstance(db, 'typing.Iterable', [objectType(db)]))
  )
    return { rule: 'truthiness-test-of-iterable' };
  const isAmbiguous =
    members.includes(noneType(db)) && members.some((member) => !isNone(member) && hasFalseValues(db, member));
  return { rule: isAmbiguous ? 'truthiness-test-of-none-union' : null };
});

function mayBeGenerator(db: Program, type: Type, generator: Type): boolean {
  if (type.kind === TypeKind.Intersection)
    return type.positive.length > 0 && type.positive.every((part) => mayBeGenerator(db, part, generator));
  const isAbstract = type.kind === TypeKind.Instance && db.facts.isProtocolClass(type.cls.info);
  return isAbstract && isAssignable(db, generator, type);
}

/**
 * Any class could gain a `__bool__` in a subclass, so only one that has it, or a `__len__`, counts.
 * So does one with an unknown base, but not a value of which nothing is known.
 */
function hasFalseValues(db: Program, type: Type): boolean {
  if (type.kind === TypeKind.Dynamic || truthinessOf(db, type) === Truthiness.AlwaysTrue) return false;
  return ['__bool__', '__len__'].some((name) => !isMissing(lookupDunder(db, type, name)));
}

const MISLEADING_TESTS: Readonly<Partial<Record<RuleName, { problem: string; advice: string }>>> = {
  'truthiness-test-of-callable': {
    problem: 'is nearly always a function, which is always true',
    advice: 'If you meant its result, call it.',
  },
  'truthiness-test-of-iterable': {
    problem: 'may be true even when it is empty, as a generator is',
    advice: 'Annotate it as a `Collection`, or make a list of it first.',
  },
  'truthiness-test-of-none-union': {
    problem: 'is false for `None`, and for an empty or zero value too',
    advice: 'If only `None` is meant, test `is None`.',
  },
};

/** Checks a part of a condition that has no operands. True when its outcome is fixed by a type other than `bool` or `int`. */
export function checkTestedValue(cx: Context, node: ast.Expression): boolean {
  const { db } = cx;
  if (isWrittenConstant(node)) return false;
  const type = typeOfExpression(db, cx.scope, node);
  if (type === NEVER || isPartlyUnknown(type)) return false;
  const truthiness = truthinessOf(db, type);
  if (truthiness === Truthiness.Ambiguous) {
    const { rule } = misleadingTest(db, type);
    const text = rule && MISLEADING_TESTS[rule];
    if (text && wants(cx, rule))
      report(cx, rule, node, () => `A \`${display(db, type)}\` ${text.problem}`, { hints: [text.advice] });
    return false;
  }
  return checkFixedValue(cx, node);
}

/** The same for the outcome alone. It also serves a whole `auth and not isinstance(auth, Auth)`, whose operands are in order. */
export function checkFixedValue(cx: Context, node: ast.Expression): boolean {
  const { db } = cx;
  const type = typeOfExpression(db, cx.scope, node);
  const truthiness = truthinessOf(db, type);
  if (truthiness === Truthiness.Ambiguous || isSubtype(db, type, intType(db))) return false;
  if (operandsOf(node).some(isWrittenConstant) || unionMembers(db, type).some(isPartlyUnknown)) return false;
  // An assignment may be the very point of the condition.
  const rule = hasWalrus(node) ? 'redundant-condition-strict' : 'redundant-condition';
  const message = (): string =>
    `This \`${display(db, type)}\` is always ${truthiness === Truthiness.AlwaysTrue}`;
  if (wants(cx, rule) && !dependsOnTarget(db, cx.scope, node))
    report(cx, rule, node, message, { hints: adviceFor(db, type) });
  return true;
}

/** Python tests each operand once, so `value and False` fails even where `value` is of any type. */
function outcomeOf(cx: Context, test: ast.Expression): Truthiness {
  const outcomes = operandsOf(test).map((operand) => outcomeOf(cx, operand));
  if (outcomes.length === 0) return truthinessOf(cx.db, typeOfExpression(cx.db, cx.scope, test));
  if (test.kind === NodeKind.UnaryOp) return opposite(outcomes[0]);
  if (test.kind === NodeKind.IfExp) {
    const choice = outcomeOf(cx, test.test);
    if (choice !== Truthiness.Ambiguous) return outcomes[choice === Truthiness.AlwaysTrue ? 0 : 1];
  } else if (test.kind === NodeKind.BoolOp) {
    const decisive = test.operator === 'or' ? Truthiness.AlwaysTrue : Truthiness.AlwaysFalse;
    if (outcomes.includes(decisive)) return decisive;
  }
  return outcomes.every((outcome) => outcome === outcomes[0]) ? outcomes[0] : Truthiness.Ambiguous;
}

/** Reports the largest parts of a condition whose outcome is fixed, unless `checkTestedValue` has given the reason. */
export function checkFixedOutcome(
  cx: Context,
  test: ast.Expression,
  excuse: Excuse,
  explained: ReadonlySet<ast.Expression>,
): void {
  if (isWrittenConstant(test) || !wants(cx, 'redundant-condition-strict')) return;
  const truthiness = outcomeOf(cx, test);
  if (truthiness === Truthiness.Ambiguous) {
    const inner: Excuse = test.kind === NodeKind.UnaryOp ? (outcome): boolean => excuse(!outcome) : excuse;
    return operandsOf(test).forEach((operand) => checkFixedOutcome(cx, operand, inner, explained));
  }
  const outcome = truthiness === Truthiness.AlwaysTrue;
  if (explained.has(test) || excuse(outcome) || dependsOnTarget(cx.db, cx.scope, test)) return;
  report(cx, 'redundant-condition-strict', test, `This condition is always ${outcome}`);
}
