/** Finds the conditions of a scope: its tests, guards and filters, and the operands of `not`. */
import { inScope, wants, type Context } from '../../inference/context';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild, outerStart, resultsOf } from '../../syntax/walk';
import { holdsAny } from '../../semantic/lists';
import { innerBlocks } from '../../semantic/statements';
import { guardedOutcomes } from './defensive-code';
import {
  checkFixedOutcome,
  checkFixedValue,
  checkTestedValue,
  CONDITION_RULES,
  operandsOf,
  type Excuse,
} from './tests';

const NO_EXCUSE: Excuse = () => false;

/** `assert isinstance(size, int)` guards against callers that were never checked. */
const ASSERTED: Excuse = () => true;

export function checkConditions(cx: Context, body: ast.Block): void {
  if (!cx.file.isStub && CONDITION_RULES.some((rule) => wants(cx, rule))) visitBlock(cx, body);
}

function visitBlock(cx: Context, block: ast.Block): void {
  for (const statement of block) {
    visitHead(cx, statement, block);
    for (const inner of innerBlocks(statement)) visitBlock(cx, inner);
  }
}

/** The expressions of a statement, apart from those in its blocks. */
function visitHead(cx: Context, statement: ast.Statement, block: ast.Block): void {
  switch (statement.kind) {
    case NodeKind.If:
      for (let index = 0; index < statement.branches.length; index++)
        visitCondition(
          cx,
          statement.branches[index].test,
          guardedOutcomes(cx, statement, index, block),
          NO_EXCUSE,
        );
      return;
    case NodeKind.While:
      return visitCondition(cx, statement.test, NO_EXCUSE, NO_EXCUSE);
    case NodeKind.Assert:
      visitCondition(cx, statement.test, ASSERTED, ASSERTED);
      return visitAll(cx, [statement.message]);
    case NodeKind.Match:
      for (const { guard } of statement.cases) if (guard) visitCondition(cx, guard, NO_EXCUSE, NO_EXCUSE);
      return visitAll(cx, [statement.subject]);
    case NodeKind.For:
      return visitAll(cx, [statement.iterable]);
    case NodeKind.With:
      return visitAll(cx, statement.items);
    case NodeKind.FunctionDef:
      if (!holdsAny(cx.file.parsed.testOffsets, { start: outerStart(statement), end: statement.end })) return;
      return visitAll(cx, [
        ...statement.decorators,
        ...statement.parameters.map(({ defaultValue }) => defaultValue),
      ]);
    case NodeKind.ClassDef:
      return visitAll(cx, statement.decorators);
    case NodeKind.AnnAssign:
      return visitAll(cx, [statement.value]);
    case NodeKind.Assign:
    case NodeKind.AugAssign:
    case NodeKind.ExpressionStatement:
    case NodeKind.Return:
    case NodeKind.Raise:
      return visit(cx, statement, NO_EXCUSE);
  }
}

function visitAll(cx: Context, nodes: readonly (ast.Node | null)[]): void {
  for (const node of nodes) if (node) visit(cx, node, NO_EXCUSE);
}

/** `inner` excuses the other conditions that are written inside this one. */
function visitCondition(cx: Context, test: ast.Expression, excuse: Excuse, inner: Excuse): void {
  const reported = new Set<ast.Expression>();
  const visitPart = (part: ast.Expression): void => {
    const operands = operandsOf(part);
    if (part.kind === NodeKind.IfExp) visitCondition(cx, part.test, inner, inner);
    if (operands.length === 0) visit(cx, part, inner);
    operands.forEach(visitPart);
    if (operands.length === 0 ? checkTestedValue(cx, part) : operands.some((each) => reported.has(each)))
      reported.add(part);
  };
  visitPart(test);
  if (test.kind === NodeKind.BoolOp && !reported.has(test) && checkFixedValue(cx, test)) reported.add(test);
  checkFixedOutcome(cx, test, excuse, reported);
}

function visit(cx: Context, root: ast.Node, excuse: Excuse): void {
  if (!holdsAny(cx.file.parsed.testOffsets, root)) return;
  // A stack, since a chain of operators or calls can be thousands of nodes deep.
  const pending = [root];
  const push = (child: ast.Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === NodeKind.UnaryOp && node.operator === 'not') {
      visitCondition(cx, node.operand, excuse, excuse);
    } else if (node.kind === NodeKind.IfExp) {
      visitCondition(cx, node.test, excuse, excuse);
      pending.push(node.body, node.orElse);
    } else if (node.kind === NodeKind.Lambda) {
      node.parameters.forEach(push);
      visit(inScope(cx, cx.file.index.scopeOf(node)), node.body, NO_EXCUSE);
    } else if (isComprehension(node)) {
      push(node.generators[0].iterable);
      visitComprehension(inScope(cx, cx.file.index.scopeOf(node)), node);
    } else {
      forEachChild(node, push);
    }
  }
}

function isComprehension(node: ast.Node): node is ast.ComprehensionExpression {
  const { kind } = node;
  return (
    kind === NodeKind.ListComp ||
    kind === NodeKind.SetComp ||
    kind === NodeKind.DictComp ||
    kind === NodeKind.Generator
  );
}

/** All but the first iterable, which is evaluated in the scope around. */
function visitComprehension(cx: Context, node: ast.ComprehensionExpression): void {
  node.generators.forEach(({ iterable, conditions }, index) => {
    if (index > 0) visit(cx, iterable, NO_EXCUSE);
    for (const condition of conditions) visitCondition(cx, condition, NO_EXCUSE, NO_EXCUSE);
  });
  for (const result of resultsOf(node)) visit(cx, result, NO_EXCUSE);
}
