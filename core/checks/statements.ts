/** The checking pass: one visit of every statement of a file, with a sink for the findings. */
import { inScope, report, type Context, wants } from '../inference/context';
import { checkTypeAlias } from '../inference/annotations';
import { assignedType, bindingType } from '../inference/definitions';
import {
  inferAndKeep,
  inferExpression,
  inferIterated,
  inferTest,
  typeOfExpression,
} from '../inference/expressions';
import { checkRaise, enterContext, inferCaught, isCoroutine } from '../inference/operations';
import { checkDefinition, checkImport, checkScopeDeclaration } from '../inference/places';
import { assignTarget, deleteTarget } from '../inference/statements';
import { isDeclaration } from '../semantic/place';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { forEachChild } from '../syntax/walk';
import { display } from '../types/display';
import { TypeKind } from '../types/model';
import { elementTypeOf } from '../types/tuples';
import { checkAnnotatedAssignment, checkAssignment, checkAugmentedAssignment } from './assignments';
import { watchingForBeyondTy } from './beyond-ty';
import { checkClass } from './class-statement';
import { checkFunction, checkReturn } from './functions';
import { checkScopeDeclarations } from './scope-declarations';
import { checkTypedDictClass } from './typed-dicts';
import { checkPattern, unmatchedSubject } from '../inference/narrowing';
import { checkConditions } from './conditions';
import { checkDirectDependencies } from './direct-dependencies';

/** Checks the body of a module, class or function. */
export function checkScope(cx: Context, body: ast.Block): void {
  checkBlock(cx, body);
  checkScopeDeclarations(cx);
  checkConditions(cx, body);
}

function checkBlock(cx: Context, block: ast.Block): void {
  for (const statement of block) checkStatement(cx, statement);
}

/** Checks a name that a statement binds by itself, such as that of a `def`. */
function checkBoundName(cx: Context, name: ast.Identifier): void {
  const definition = cx.file.index.definitionOf(name);
  if (!definition) return;
  const type = bindingType(cx.db, definition);
  checkDefinition(cx, definition, isDeclaration(definition) ? type : assignedType(cx.db, definition), null);
  cx.sink?.observe?.(name, type);
}

function checkCaptures(cx: Context, node: ast.Node): void {
  if (node.kind === NodeKind.Identifier) checkBoundName(cx, node);
  else forEachChild(node, (child) => checkCaptures(cx, child));
}

function checkStatement(cx: Context, node: ast.Statement): void {
  switch (node.kind) {
    case NodeKind.ExpressionStatement:
      return checkDiscardedValue(cx, node.value);
    case NodeKind.Assign:
      return checkAssignment(cx, node);
    case NodeKind.AnnAssign:
      return checkAnnotatedAssignment(cx, node);
    case NodeKind.AugAssign:
      return checkAugmentedAssignment(cx, node);
    case NodeKind.Return:
      return checkReturn(cx, node);
    case NodeKind.If:
      for (const { test, body } of node.branches) {
        inferTest(cx, test);
        checkBlock(cx, body);
      }
      return checkBlock(cx, node.orElse);
    case NodeKind.While:
      inferTest(cx, node.test);
      checkBlock(cx, node.body);
      return checkBlock(cx, node.orElse);
    case NodeKind.For:
      assignTarget(cx, node.target, elementTypeOf(cx.db, inferIterated(cx, node.iterable, node.isAsync)));
      checkBlock(cx, node.body);
      return checkBlock(cx, node.orElse);
    case NodeKind.With:
      for (const { context, target } of node.items) {
        const entered = enterContext(cx, context, inferAndKeep(cx, context), node.isAsync);
        if (target) assignTarget(cx, target, entered);
      }
      return checkBlock(cx, node.body);
    case NodeKind.Try:
      checkBlock(cx, node.body);
      for (const handler of node.handlers) {
        inferCaught(cx, handler);
        if (handler.name) checkBoundName(cx, handler.name);
        checkBlock(cx, handler.body);
      }
      checkBlock(cx, node.orElse);
      return checkBlock(cx, node.finalBody);
    case NodeKind.Match:
      inferAndKeep(cx, node.subject);
      for (const { pattern, guard, body } of node.cases) {
        checkPattern(cx, pattern);
        checkCaptures(cx, pattern);
        if (guard) inferTest(cx, guard);
        checkBlock(cx, body);
      }
      return checkExhaustiveness(cx, node);
    case NodeKind.FunctionDef:
      watchingForBeyondTy(cx, node, () => checkFunction(cx, node));
      return checkBoundName(cx, node.name);
    case NodeKind.ClassDef:
      checkClass(cx, node);
      checkTypedDictClass(cx, node);
      checkScope(inScope(cx, cx.file.index.scopeOf(node)), node.body);
      return checkBoundName(cx, node.name);
    case NodeKind.TypeAlias:
      return checkTypeAlias(cx, node);
    case NodeKind.Import:
    case NodeKind.ImportFrom:
      checkImport(cx, node);
      return checkDirectDependencies(cx, node);
    case NodeKind.Global:
    case NodeKind.Nonlocal:
      return checkScopeDeclaration(cx, node);
    case NodeKind.Raise:
      return checkRaise(cx, node);
    case NodeKind.Assert:
      inferTest(cx, node.test);
      if (node.message) inferExpression(cx, node.message);
      return;
    case NodeKind.Delete:
      return node.targets.forEach((target) => deleteTarget(cx, target));
    case NodeKind.Pass:
    case NodeKind.Break:
    case NodeKind.Continue:
      return;
  }
}

function checkExhaustiveness(cx: Context, node: ast.Match): void {
  if (!wants(cx, 'non-exhaustive-match')) return;
  const rest = unmatchedSubject(cx.db, cx.scope, node);
  if (rest.kind === TypeKind.Never) return;
  report(cx, 'non-exhaustive-match', node.subject, () => `No case matches \`${display(cx.db, rest)}\``, {
    hints: ['Add the missing cases, or `case _:` if doing nothing is intended.'],
  });
}

/** These return their argument only so that they can stand inside an expression. */
const INSPECTING_FUNCTIONS = new Set(['typing.reveal_type', 'typing.assert_type']);

function checkDiscardedValue(cx: Context, value: ast.Expression): void {
  if (value.kind === NodeKind.Str) return;
  const type = inferAndKeep(cx, value);
  if (!isCoroutine(cx.db, type)) return;
  const callee = value.kind === NodeKind.Call ? typeOfExpression(cx.db, cx.scope, value.callee) : null;
  if (callee?.kind === TypeKind.Function && INSPECTING_FUNCTIONS.has(callee.info.known ?? '')) return;
  report(
    cx,
    'unused-coroutine',
    value,
    `This \`${display(cx.db, type)}\` is never awaited, so it never runs`,
    {
      hints: ['Put `await` before it, or hand it to a task.'],
    },
  );
}
