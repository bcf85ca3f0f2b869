/** Records the uses in expressions, and the branches and scopes that they open. */
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { StepKind, type FlowNode } from './flow-graph';
import { DefinitionKind, ScopeKind, type Target } from './model';
import { isTypeCheckingFlag } from './narrowed-places';
import { Residence, type Place } from './place';
import { ScopeBuilder, type DefinitionSource } from './scope-builder';
import { resultsOf } from '../syntax/walk';

export interface Branches {
  readonly whenTrue: FlowNode;
  readonly whenFalse: FlowNode;
}

export function indexOptional(builder: ScopeBuilder, node: ast.Expression | null): void {
  if (node) indexExpression(builder, node);
}

export function indexAll(builder: ScopeBuilder, nodes: readonly ast.Expression[]): void {
  for (const node of nodes) indexExpression(builder, node);
}

export function indexExpression(builder: ScopeBuilder, node: ast.Expression): void {
  switch (node.kind) {
    case NodeKind.Name:
      builder.index.recordUse(node, builder.flow);
      builder.readName(node.name);
      break;
    case NodeKind.Attribute:
      indexExpression(builder, node.value);
      builder.index.recordUse(node, builder.flow);
      builder.mayRaise();
      break;
    case NodeKind.Subscript:
      indexExpression(builder, node.value);
      indexExpression(builder, node.index);
      builder.index.recordUse(node, builder.flow);
      builder.mayRaise();
      break;
    case NodeKind.Call:
      indexExpression(builder, node.callee);
      indexAll(builder, node.args);
      for (const keyword of node.keywords) indexExpression(builder, keyword.value);
      builder.mayRaise();
      break;
    case NodeKind.BinOp:
      indexOperands(builder, node);
      builder.mayRaise();
      break;
    case NodeKind.BoolOp:
      indexShortCircuit(builder, node);
      break;
    case NodeKind.IfExp:
      indexConditional(builder, node);
      break;
    case NodeKind.Named:
      indexExpression(builder, node.value);
      bindNamed(builder, node);
      break;
    case NodeKind.UnaryOp:
      indexExpression(builder, node.operand);
      if (!hasPlainTruth(node)) builder.mayRaise();
      break;
    case NodeKind.Compare:
      indexExpression(builder, node.left);
      indexAll(builder, node.comparators);
      if (!hasPlainTruth(node)) builder.mayRaise();
      break;
    case NodeKind.Tuple:
    case NodeKind.List:
    case NodeKind.Set:
      indexAll(builder, node.elements);
      break;
    case NodeKind.Dict:
      for (const { key, value } of node.items) {
        indexOptional(builder, key);
        indexExpression(builder, value);
      }
      break;
    case NodeKind.Slice:
      indexOptional(builder, node.lower);
      indexOptional(builder, node.upper);
      indexOptional(builder, node.step);
      break;
    case NodeKind.Starred:
      indexExpression(builder, node.value);
      break;
    case NodeKind.Await:
      indexExpression(builder, node.value);
      builder.mayRaise();
      break;
    case NodeKind.Yield:
    case NodeKind.YieldFrom:
      builder.scope.isGenerator = true;
      indexOptional(builder, node.value);
      builder.mayRaise();
      break;
    case NodeKind.FString:
    case NodeKind.TString:
      indexParts(builder, node.parts);
      break;
    case NodeKind.Lambda:
      for (const parameter of node.parameters) indexOptional(builder, parameter.defaultValue);
      builder.index.complete(builder.openScope(ScopeKind.Lambda, node));
      break;
    case NodeKind.ListComp:
    case NodeKind.SetComp:
    case NodeKind.DictComp:
    case NodeKind.Generator:
      indexComprehension(builder, node);
      break;
  }
}

/** A long sum nests to the left, so it is walked without recursion. */
function indexOperands(builder: ScopeBuilder, node: ast.BinOp): void {
  const operands: ast.Expression[] = [];
  let left: ast.Expression = node;
  for (; left.kind === NodeKind.BinOp; left = left.left) operands.push(left.right);
  indexExpression(builder, left);
  indexAll(builder, operands.reverse());
}

function indexParts(builder: ScopeBuilder, parts: readonly ast.StringPart[]): void {
  for (const part of parts) {
    if (typeof part === 'string') continue;
    indexExpression(builder, part.value);
    if (part.formatSpec) indexParts(builder, part.formatSpec);
  }
}

/** Testing the value for truth runs no method of the project's. */
function hasPlainTruth(node: ast.Expression): boolean {
  switch (node.kind) {
    case NodeKind.Bool:
    case NodeKind.Int:
    case NodeKind.Str:
    case NodeKind.None:
      return true;
    case NodeKind.Named:
      return hasPlainTruth(node.value);
    case NodeKind.UnaryOp:
      return node.operator === 'not' && hasPlainTruth(node.operand);
    case NodeKind.Compare:
      return node.operators.every((operator) => operator === 'is' || operator === 'is not');
    default:
      return false;
  }
}

/** Indexes a test and returns the flow on each outcome. */
export function indexTest(builder: ScopeBuilder, test: ast.Expression): Branches {
  const before = builder.flow;
  const bindings = builder.namedCount;
  let operand = test;
  let isNegated = false;
  for (; operand.kind === NodeKind.UnaryOp && operand.operator === 'not'; operand = operand.operand)
    isNegated = !isNegated;
  if (operand.kind !== NodeKind.BoolOp) {
    indexExpression(builder, test);
    if (!hasPlainTruth(test)) builder.mayRaise();
    return branchOn(builder, test);
  }
  const { exits, last } = indexChain(builder, operand, (value) => indexTest(builder, value));
  if (builder.namedCount === bindings) {
    // With nothing bound on the way, the test is one predicate, which narrows to simpler types.
    builder.flow = before;
    return branchOn(builder, test);
  }
  const isAnd = operand.operator === 'and';
  const completed = isAnd ? last.whenTrue : last.whenFalse;
  const cutShort = builder.join([...exits, isAnd ? last.whenFalse : last.whenTrue]);
  return isAnd === isNegated
    ? { whenTrue: cutShort, whenFalse: completed }
    : { whenTrue: completed, whenFalse: cutShort };
}

function branchOn(builder: ScopeBuilder, test: ast.Expression): Branches {
  const from = builder.flow;
  const constant = constantOutcome(test);
  if (constant !== null) {
    builder.stop();
    const never = builder.flow;
    return constant ? { whenTrue: from, whenFalse: never } : { whenTrue: never, whenFalse: from };
  }
  const condition = builder.condition({ kind: 'test', scope: builder.scope, test }, test);
  return {
    whenTrue: builder.assume(from, condition, true),
    whenFalse: builder.assume(from, condition, false),
  };
}

function constantOutcome(test: ast.Expression): boolean | null {
  if (test.kind === NodeKind.Bool || test.kind === NodeKind.Int) return Boolean(test.value);
  if (test.kind === NodeKind.UnaryOp && test.operator === 'not' && isTypeCheckingFlag(test.operand))
    return false;
  return isTypeCheckingFlag(test) ? true : null;
}

/** Indexes the operands of `and` or `or`; `exits` are the paths that skip the last one. */
function indexChain<Last>(
  builder: ScopeBuilder,
  node: ast.BoolOp,
  indexLast: (value: ast.Expression) => Last,
): { exits: FlowNode[]; last: Last } {
  const before = builder.flow;
  const exits: FlowNode[] = [];
  const lastIndex = node.values.length - 1;
  for (let index = 0; index < lastIndex; index++) {
    const { whenTrue, whenFalse } = indexTest(builder, node.values[index]);
    exits.push(node.operator === 'and' ? whenFalse : whenTrue);
    builder.flow = node.operator === 'and' ? whenTrue : whenFalse;
    builder.mark(node.values[index + 1].start);
  }
  const last = indexLast(node.values[lastIndex]);
  builder.mark(node.end, before);
  return { exits, last };
}

function indexShortCircuit(builder: ScopeBuilder, node: ast.BoolOp): void {
  const before = builder.flow;
  const bindings = builder.namedCount;
  const { exits } = indexChain(builder, node, (value) => indexExpression(builder, value));
  if (builder.namedCount === bindings) builder.flow = before;
  else builder.join([...exits, builder.flow]);
}

function indexConditional(builder: ScopeBuilder, node: ast.IfExp): void {
  const before = builder.flow;
  const bindings = builder.namedCount;
  const ends: FlowNode[] = [];
  let rest: ast.Expression = node;
  for (; rest.kind === NodeKind.IfExp; rest = rest.orElse) {
    builder.mark(rest.test.start);
    const { whenTrue, whenFalse } = indexTest(builder, rest.test);
    builder.flow = whenTrue;
    builder.mark(rest.body.start);
    indexExpression(builder, rest.body);
    ends.push(builder.flow);
    builder.flow = whenFalse;
  }
  builder.mark(rest.start);
  indexExpression(builder, rest);
  if (builder.namedCount === bindings) builder.flow = before;
  else builder.join([...ends, builder.flow]);
  builder.mark(node.end);
}

function bindNamed(builder: ScopeBuilder, node: ast.Named): void {
  const { target } = node;
  leaveComprehension(builder, target.name);
  builder.defineName(target.name, { kind: DefinitionKind.Named, owner: node, target });
  noteNamed(builder, target.name);
}

function leaveComprehension(builder: ScopeBuilder, name: string): void {
  if (builder.scope.kind !== ScopeKind.Comprehension) return;
  const place = builder.scope.ensureName(name);
  if (place.residence === Residence.Free) place.residence = Residence.Enclosing;
}

function noteNamed(builder: ScopeBuilder, name: string): void {
  builder.namedCount++;
  if (!builder.escapingNames.includes(name) && builder.scope.kind === ScopeKind.Comprehension)
    builder.escapingNames.push(name);
}

function indexComprehension(builder: ScopeBuilder, node: ast.ComprehensionExpression): void {
  indexOptional(builder, node.generators.at(0)?.iterable ?? null);
  builder.mayRaise();
  const scope = builder.openScope(ScopeKind.Comprehension, node);
  scope.isIndexed = true;
  const inner = new ScopeBuilder(builder.index, scope);
  indexClauses(inner, node);
  if (builder.scope.kind === ScopeKind.Class) return;
  for (const name of inner.escapingNames) {
    const place = scope.place(name);
    if (place?.residence === Residence.Enclosing) adoptBindings(builder, place);
  }
  builder.mayRaise();
}

/** Binds a name as one round of a comprehension leaves it. */
function adoptBindings(builder: ScopeBuilder, inner: Place): void {
  leaveComprehension(builder, inner.key);
  const place = builder.scope.ensureName(inner.key);
  if (place.residence === Residence.Free) place.residence = Residence.Local;
  const before = builder.flow;
  const paths = inner.values.lastWritesAt(inner.scope.end).map(({ step }) => {
    builder.flow = before;
    if (step.kind === StepKind.Define) builder.apply(place, step.definition);
    return builder.flow;
  });
  builder.join(paths);
  noteNamed(builder, inner.key);
}

/** Indexes all of a comprehension but its first iterable, which is evaluated outside. */
export function indexClauses(builder: ScopeBuilder, node: ast.ComprehensionExpression): void {
  const filtered: FlowNode[] = [];
  node.generators.forEach((owner, index) => {
    builder.mark(owner.start);
    const escaping = builder.escapingNames.length;
    if (index > 0) indexExpression(builder, owner.iterable);
    // An assignment expression is a syntax error there, and binds nothing.
    builder.escapingNames.length = escaping;
    bindTarget(builder, owner.target, (target) => ({ kind: DefinitionKind.Comprehension, owner, target }));
    for (const condition of owner.conditions) {
      builder.mark(condition.start);
      const { whenTrue, whenFalse } = indexTest(builder, condition);
      filtered.push(whenFalse);
      builder.flow = whenTrue;
    }
  });
  builder.mark(node.start);
  indexAll(builder, resultsOf(node));
  builder.scope.end = builder.join([...filtered, builder.flow]);
}

/** Defines each place of an assignment's target. */
export function bindTarget(
  builder: ScopeBuilder,
  node: ast.Expression,
  source: (target: Target) => DefinitionSource,
): void {
  switch (node.kind) {
    case NodeKind.Name:
      builder.defineName(node.name, source(node));
      break;
    case NodeKind.Attribute:
    case NodeKind.Subscript: {
      indexExpression(builder, node);
      const place = builder.trackedPlace(node);
      if (place) builder.define(place, source(node));
      break;
    }
    case NodeKind.Tuple:
    case NodeKind.List:
      builder.mayRaise();
      for (const element of node.elements) bindTarget(builder, element, source);
      break;
    case NodeKind.Starred:
      bindTarget(builder, node.value, source);
      break;
    default:
      indexExpression(builder, node);
  }
}
