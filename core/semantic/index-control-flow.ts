/** Records the branches and loops of compound statements. */
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { StepKind, type FlowNode } from './flow-graph';
import { bindTarget, indexExpression, indexOptional, indexTest } from './index-expressions';
import { indexBlock } from './index-statements';
import { DefinitionKind } from './model';
import { isTypeCheckingFlag } from './narrowed-places';
import { integerOf } from './place-key';
import { UNCERTAIN, type LoopExits, type ScopeBuilder } from './scope-builder';

export function indexIf(builder: ScopeBuilder, node: ast.If): void {
  const ends: FlowNode[] = [];
  for (const { test, body } of node.branches) {
    const bodyEnd = body.at(-1)?.end ?? test.end;
    const conditions = test.kind === NodeKind.BoolOp && test.operator === 'and' ? test.values : [test];
    if (conditions.some(isTypeCheckingFlag))
      builder.scope.addTypeCheckingBlock({ start: test.end, end: bodyEnd });
    else if (test.kind === NodeKind.UnaryOp && test.operator === 'not' && isTypeCheckingFlag(test.operand))
      builder.scope.addTypeCheckingBlock({ start: bodyEnd, end: node.end });
    builder.markStatement(test.start);
    const { whenTrue, whenFalse } = indexTest(builder, test);
    builder.flow = whenTrue;
    indexBlock(builder, body);
    ends.push(builder.flow);
    builder.flow = whenFalse;
  }
  indexBlock(builder, node.orElse);
  builder.join([...ends, builder.flow]);
}

export function indexWhile(builder: ScopeBuilder, node: ast.While): void {
  const exits: LoopExits = { breaks: [], continues: [] };
  let exhausted = builder.flow;
  builder.repeat(exits, () => {
    const { whenTrue, whenFalse } = indexTest(builder, node.test);
    exhausted = whenFalse;
    builder.flow = whenTrue;
    indexBlock(builder, node.body);
  });
  builder.flow = exhausted;
  indexBlock(builder, node.orElse);
  builder.join([builder.flow, ...exits.breaks]);
}

const SAFELY_ITERATED: ReadonlySet<NodeKind> = new Set([NodeKind.List, NodeKind.Tuple, NodeKind.Str]);

export function indexFor(builder: ScopeBuilder, node: ast.For): void {
  indexExpression(builder, node.iterable);
  const isEmpty = node.isAsync ? null : isKnownEmpty(node.iterable);
  const exits: LoopExits = { breaks: [], continues: [] };
  let head = builder.flow;
  const rounds = builder.repeat(exits, () => {
    head = builder.flow;
    if (node.isAsync || !SAFELY_ITERATED.has(node.iterable.kind)) builder.mayRaise();
    if (isEmpty) builder.stop();
    else builder.step(UNCERTAIN);
    bindTarget(builder, node.target, (target) => ({ kind: DefinitionKind.For, owner: node, target }));
    indexBlock(builder, node.body);
  });
  builder.join(isEmpty === false ? rounds : [head]);
  indexBlock(builder, node.orElse);
  builder.join([builder.flow, ...exits.breaks]);
}

/** Null when the syntax does not tell. */
function isKnownEmpty(iterable: ast.Expression): boolean | null {
  switch (iterable.kind) {
    case NodeKind.Tuple:
    case NodeKind.List:
    case NodeKind.Set:
      if (iterable.elements.length === 0) return true;
      return iterable.elements.every((element) => element.kind === NodeKind.Starred) ? null : false;
    case NodeKind.Dict:
      if (iterable.items.length === 0) return true;
      return iterable.items.every((item) => !item.key) ? null : false;
    case NodeKind.Str:
    case NodeKind.Bytes:
      return iterable.value === '';
    case NodeKind.Call:
      return isEmptyRange(iterable);
    default:
      return null;
  }
}

function isEmptyRange({ callee, args }: ast.Call): boolean | null {
  if (callee.kind !== NodeKind.Name || callee.name !== 'range' || args.length === 0) return null;
  const limits = args.map(integerOf).filter((limit) => limit !== null);
  if (limits.length < args.length) return null;
  const [start, stop, step = 1n] = limits.length === 1 ? [0n, limits[0]] : limits;
  return step === 0n ? null : step > 0n ? start >= stop : start <= stop;
}

/** `with a, b:` is `with a:` around `with b:`. */
export function indexWith(builder: ScopeBuilder, node: ast.With, position = 0): void {
  const item = node.items.at(position);
  if (!item) return indexBlock(builder, node.body);
  indexExpression(builder, item.context);
  builder.mayRaise();
  const { raisePoints } = builder.guard('manager', () => {
    if (item.target)
      bindTarget(builder, item.target, (target) => ({ kind: DefinitionKind.With, owner: node, target }));
    indexWith(builder, node, position + 1);
  });
  if (raisePoints.length > 0) {
    const completed = builder.flow;
    if (completed.isDead) builder.doubtfulExits++;
    builder.join(raisePoints);
    builder.join([
      builder.step({ kind: StepKind.Swallow, manager: item.context, isAsync: node.isAsync }),
      completed,
    ]);
  }
  builder.mayRaise();
}

/**
 * A `finally` block is indexed once, for the path that goes on after it. Only when there is no such
 * path does it see those that leave through it.
 */
export function indexTry(builder: ScopeBuilder, node: ast.Try): void {
  const start = builder.step(UNCERTAIN);
  if (node.finalBody.length === 0) return indexHandledBlock(builder, node);
  const { doubtfulExits } = builder;
  const { raisePoints, exits } = builder.guard('cleanup', () => indexHandledBlock(builder, node));
  const end = builder.flow;
  const isDoubtful = !end.isDead && builder.doubtfulExits > doubtfulExits;
  if (end.isDead || isDoubtful) builder.join(exits.length > 0 ? exits : raisePoints);
  if (isDoubtful)
    builder.join([builder.step({ kind: StepKind.Completion, start, end, outcome: false }), end]);
  indexBlock(builder, node.finalBody);
  if (raisePoints.length > 0) builder.mayRaise();
  if (end.isDead) return builder.leave();
  if (!isDoubtful) return;
  builder.mayLeave();
  builder.step({ kind: StepKind.Completion, start, end, outcome: true });
}

function indexHandledBlock(builder: ScopeBuilder, node: ast.Try): void {
  const kind = node.handlers.some((handler) => !handler.type) ? 'catch-all' : 'handlers';
  const { raisePoints } = builder.guard(kind, () => indexBlock(builder, node.body));
  const completed = builder.flow;
  const ends: FlowNode[] = [];
  const raised = node.handlers.length > 0 ? builder.join(raisePoints) : completed;
  for (const handler of node.handlers) {
    builder.flow = raised;
    builder.markStatement(handler.start);
    indexOptional(builder, handler.type);
    const { name } = handler;
    if (name) builder.defineName(name.name, { kind: DefinitionKind.Except, owner: handler, target: name });
    indexBlock(builder, handler.body);
    if (name) builder.delete(builder.scope.ensureName(name.name));
    ends.push(builder.flow);
  }
  builder.flow = completed;
  indexBlock(builder, node.orElse);
  builder.join([builder.flow, ...ends]);
}

export function indexMatch(builder: ScopeBuilder, node: ast.Match): void {
  indexExpression(builder, node.subject);
  const { scope } = builder;
  const ends: FlowNode[] = [];
  node.cases.forEach(({ pattern, guard, body, start }, caseIndex) => {
    builder.markStatement(start);
    const captures: ast.Identifier[] = [];
    indexPattern(builder, pattern, captures);
    const from = builder.flow;
    const condition = builder.condition({ kind: 'pattern', scope, match: node, caseIndex }, node.subject);
    builder.assume(from, condition, false);
    if (pattern.kind === NodeKind.MatchAs && !pattern.pattern) builder.stop();
    const failures = [builder.flow];
    builder.assume(from, condition, true);
    for (const target of captures) {
      const before = builder.flow;
      builder.defineName(target.name, { kind: DefinitionKind.Pattern, owner: node, target });
      if (!alwaysBinds(pattern, target.name)) builder.join([before, builder.flow]);
    }
    if (guard) {
      builder.mark(guard.start);
      const { whenTrue, whenFalse } = indexTest(builder, guard);
      failures.push(whenFalse);
      builder.flow = whenTrue;
    }
    indexBlock(builder, body);
    ends.push(builder.flow);
    builder.join(failures);
  });
  builder.join([...ends, builder.flow]);
}

/** False for `first` in `[first] | []`, which is a syntax error too. */
function alwaysBinds(pattern: ast.Pattern, name: string): boolean {
  const binds = (part: ast.Pattern): boolean => alwaysBinds(part, name);
  switch (pattern.kind) {
    case NodeKind.MatchOr:
      return pattern.patterns.every(binds);
    case NodeKind.MatchSequence:
      return pattern.patterns.some(binds);
    case NodeKind.MatchMapping:
      return pattern.rest?.name === name || pattern.patterns.some(binds);
    case NodeKind.MatchClass:
      return pattern.patterns.some(binds) || pattern.keywords.some((keyword) => binds(keyword.pattern));
    case NodeKind.MatchAs:
      return pattern.name?.name === name || (pattern.pattern !== null && binds(pattern.pattern));
    case NodeKind.MatchStar:
      return pattern.name?.name === name;
    default:
      return false;
  }
}

/** These run none of the subject's methods. */
const PLAIN_PATTERNS: ReadonlySet<NodeKind> = new Set([
  NodeKind.MatchAs,
  NodeKind.MatchOr,
  NodeKind.MatchSingleton,
]);

function indexPattern(builder: ScopeBuilder, node: ast.Pattern, captures: ast.Identifier[]): void {
  const indexEach = (patterns: readonly ast.Pattern[]): void => {
    for (const pattern of patterns) indexPattern(builder, pattern, captures);
  };
  if (!PLAIN_PATTERNS.has(node.kind)) builder.mayRaise();
  switch (node.kind) {
    case NodeKind.MatchValue:
      indexExpression(builder, node.value);
      break;
    case NodeKind.MatchSequence:
    case NodeKind.MatchOr:
      indexEach(node.patterns);
      break;
    case NodeKind.MatchMapping:
      for (const key of node.keys) indexExpression(builder, key);
      indexEach(node.patterns);
      if (node.rest) captures.push(node.rest);
      break;
    case NodeKind.MatchClass:
      indexExpression(builder, node.cls);
      indexEach([...node.patterns, ...node.keywords.map((keyword) => keyword.pattern)]);
      break;
    case NodeKind.MatchAs:
      if (node.pattern) indexPattern(builder, node.pattern, captures);
      if (node.name) captures.push(node.name);
      break;
    case NodeKind.MatchStar:
      if (node.name) captures.push(node.name);
      break;
  }
}
