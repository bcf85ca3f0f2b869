/** Evaluates the predicates that the flow graph records, to tell which code can run. */
import { StepKind, type FlowNode } from '../../semantic/flow-graph';
import type { Definition, Predicate, Scope } from '../../semantic/model';
import type * as ast from '../../syntax/ast';
import { Truthiness } from '../../types/model';
import { defineObjectQuery, defineTable } from '../../types/query';
import type { Kept } from '../../types/query-engine';
import { callCanReturn } from '../calls';
import { typeOfExpression } from '../expressions';
import { patternTruthiness } from '../narrowing';
import { swallowsExceptions, testTruthiness } from '../operations';
import type { Program } from '../program';
import { targetTruthiness } from './target-conditions';

/** Null while a loop has not yet shown any outcome of its test to be possible. */
const predicateTruthiness = defineObjectQuery<Program, Predicate, Truthiness | null, FlowNode>({
  compute: (db, predicate) =>
    predicate.kind === 'pattern'
      ? patternTruthiness(db, predicate.scope, predicate.match, predicate.caseIndex)
      : (targetTruthiness(db, predicate.scope, predicate.test) ??
        testTruthiness(db, predicate.scope, predicate.test)),
  seed: (_db, _predicate, node) => (node.loop ? null : Truthiness.Ambiguous),
  widen: (_db, previous, next, round) =>
    previous === null || previous === next || round === 0 ? next : Truthiness.Ambiguous,
});

/** Whether control gets past a call, a context manager or the end of a `finally`. */
const isPassable = defineObjectQuery<Program, FlowNode, boolean>({
  compute(db, { step, scope }): boolean {
    if (step.kind === StepKind.Call) return callCanReturn(db, scope, step.call, step.awaited);
    if (step.kind === StepKind.Completion)
      return canReach(db, step.start, step.end, new Map()) === step.outcome;
    return (
      step.kind !== StepKind.Swallow ||
      swallowsExceptions(db, typeOfExpression(db, scope, step.manager), step.isAsync)
    );
  },
  seed: (_db, { step }) => step.kind !== StepKind.Swallow,
  widen: (_db, previous, next, round) => next || (previous && round > 0),
});

/** Whether control that has reached the dominator of a node can get past the node. */
function canPass(db: Program, node: FlowNode): boolean {
  const { step } = node;
  switch (step.kind) {
    case StepKind.Condition: {
      const truthiness = predicateTruthiness(db, step.predicate, node);
      return (
        truthiness !== null && truthiness !== (step.outcome ? Truthiness.AlwaysFalse : Truthiness.AlwaysTrue)
      );
    }
    case StepKind.Call:
    case StepKind.Swallow:
    case StepKind.Completion:
      return isPassable(db, node);
    case StepKind.Join:
      return hasLiveInput(db, node);
    default:
      return step.kind !== StepKind.Stop;
  }
}

/** Evaluates the steps after `origin` in the order in which they run, and stops at the first that blocks. */
function canReach(
  db: Program,
  origin: FlowNode | null,
  target: FlowNode,
  known: Map<FlowNode, boolean>,
): boolean {
  const path: FlowNode[] = [];
  let reached = true;
  for (let node: FlowNode | null = target; node && node.order > (origin?.order ?? 0); node = node.dominator) {
    const answer = known.get(node);
    if (answer !== undefined) {
      reached = answer;
      break;
    }
    path.push(node);
  }
  for (const node of path.reverse()) {
    reached &&= canPass(db, node);
    known.set(node, reached);
  }
  return reached;
}

const hasLiveInput = defineObjectQuery<Program, FlowNode, boolean>({
  compute(db, { inputs, dominator }) {
    const known = new Map<FlowNode, boolean>();
    // The path that skips every branch comes last, and is the cheapest to follow.
    for (let index = inputs.length - 1; index >= 0; index--)
      if (canReach(db, dominator, inputs[index], known)) return true;
    return false;
  },
  seed: (_db, join) => !join.loop,
});

function isClosedSwallow(db: Program, node: FlowNode): boolean {
  return node.step.kind === StepKind.Swallow && !isPassable(db, node);
}

/** The paths into a join, or back to the head of a loop, that can be taken. */
export const liveInputs = defineObjectQuery<Program, FlowNode, readonly FlowNode[]>({
  compute(db, node) {
    // Nearly every `with` lets exceptions through, and then the calls in its body need not be inferred.
    if (node.inputs.length === 2 && isClosedSwallow(db, node.inputs[0]) && node.step.kind === StepKind.Join)
      return [node.inputs[1]];
    const origin = node.step.kind === StepKind.Loop ? node : node.dominator;
    const known = new Map<FlowNode, boolean>();
    return node.inputs.filter((input) => canReach(db, origin, input, known));
  },
  seed: (_db, node) => (node.loop || node.step.kind === StepKind.Loop ? [] : node.inputs),
  equal: (a, b) => a.length === b.length && a.every((input, index) => input === b[index]),
});

const START_IS_REACHED: Kept<boolean> = { value: true, trace: null };
const reachedNodes = defineTable<FlowNode, Kept<boolean>>();

/** Whether a point can be reached from the start of its scope. A loop, since a scope may have many thousand steps. */
function isFlowReachable(db: Program, point: FlowNode): boolean {
  if (point.isDead) return false;
  const { engine } = db;
  const known = reachedNodes(db);
  const path: FlowNode[] = [];
  let before: Kept<boolean> | null = START_IS_REACHED;
  for (let node: FlowNode | null = point; node?.dominator; node = node.dominator) {
    const answer = known.get(node);
    if (engine.isUsable(answer)) {
      before = answer;
      break;
    }
    path.push(node);
  }
  let reached = engine.recall(before);
  for (const node of path.reverse()) {
    // Once an answer is provisional, so are those after it.
    if (before === null) {
      reached &&= canPass(db, node);
      continue;
    }
    engine.beginMemo();
    reached = engine.recall(before) && canPass(db, node);
    before = engine.endMemo(reached);
    if (before) known.set(node, before);
  }
  return reached;
}

/** Whether the code at this span of the scope can run, given the scopes around it too. */
export function isReachable(db: Program, scope: Scope, at: ast.Span): boolean {
  for (let point: FlowNode | null = scope.flowAt(at.start); point; point = point.scope.entry)
    if (!isFlowReachable(db, point)) return false;
  return true;
}

/** The same from the start of the scope alone. */
export function isReachableInScope(db: Program, scope: Scope, at: ast.Span): boolean {
  return isFlowReachable(db, scope.flowAt(at.start));
}

export function canReachEnd(db: Program, scope: Scope): boolean {
  return isFlowReachable(db, scope.end);
}

/**
 * Whether a definition can take effect. Only the statement around it is evaluated, so that naming
 * it does not infer every call that comes before.
 */
export function isDefinitionReachable(db: Program, { flow, statementFlow }: Definition): boolean {
  return !flow.isDead && (flow === statementFlow || canReach(db, statementFlow, flow, new Map()));
}

/** A reachable definition that no test at run time can skip. */
export function isDefinitionCertain(db: Program, { flow, statementFlow }: Definition): boolean {
  for (let node: FlowNode | null = flow; node && node.order > statementFlow.order; node = node.dominator) {
    const { step } = node;
    if (step.kind === StepKind.Uncertain) return false;
    if (
      step.kind === StepKind.Condition &&
      predicateTruthiness(db, step.predicate, node) === Truthiness.Ambiguous
    )
      return false;
  }
  return true;
}

export function isInTypeCheckingBlock(scope: Scope, at: ast.Span): boolean {
  for (let outer: Scope | null = scope; outer; outer = outer.parent) {
    if (outer.typeCheckingBlocks.some(({ start, end }) => start <= at.start && at.start < end)) return true;
  }
  return false;
}
