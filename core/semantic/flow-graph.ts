/**
 * The control flow of one scope, as a graph of the steps that matter to a type checker.
 *
 * Every node points to its immediate dominator, and nodes are numbered as they are made, so all
 * that may happen between a join and its dominator is numbered between the two. That lets
 * `History` step over a whole `if` statement that leaves a place alone.
 */
import type * as ast from '../syntax/ast';
import type { Definition, Predicate, Scope } from './model';

// prettier-ignore
export enum StepKind {
  Start, Stop, Join, Loop, Uncertain, Define, Delete, NestedWrites, StarImport, Condition, Call,
  Swallow, Completion,
}

export type Step =
  | { readonly kind: StepKind.Start | StepKind.Join | StepKind.Loop }
  /** After `return`, `raise`, `break` or `continue`. */
  | { readonly kind: StepKind.Stop }
  /** What follows may not run, for a reason that no type can settle. */
  | { readonly kind: StepKind.Uncertain }
  | { readonly kind: StepKind.Define; readonly definition: Definition }
  | { readonly kind: StepKind.Delete }
  /** A nested scope that assigns to the place through `global` or `nonlocal` may run from here on. */
  | { readonly kind: StepKind.NestedWrites; readonly definitions: readonly Definition[] }
  | {
      readonly kind: StepKind.StarImport;
      readonly statement: ast.ImportFrom;
      readonly alias: ast.Alias;
      readonly statementFlow: FlowNode;
    }
  | { readonly kind: StepKind.Condition; readonly predicate: Predicate; readonly outcome: boolean }
  /** A call statement has returned. */
  | { readonly kind: StepKind.Call; readonly call: ast.Call; readonly awaited: boolean }
  /** A context manager has swallowed an exception. */
  | { readonly kind: StepKind.Swallow; readonly manager: ast.Expression; readonly isAsync: boolean }
  /** The code of a `try` statement before its `finally`, from `start` on, can or cannot reach `end`. */
  | {
      readonly kind: StepKind.Completion;
      readonly start: FlowNode;
      readonly end: FlowNode;
      readonly outcome: boolean;
    };

const NO_INPUTS: readonly FlowNode[] = [];

export class FlowNode {
  /** The paths that meet at a join; for a loop, those that lead back to it. */
  inputs = NO_INPUTS;
  readonly depth: number;
  /** The syntax alone shows that no path leads here. */
  readonly isDead: boolean;
  /** A farther dominator, placed so that any of them is found in logarithmic time. */
  private readonly jump: FlowNode;

  constructor(
    readonly step: Step,
    readonly scope: Scope,
    readonly order: number,
    readonly dominator: FlowNode | null,
    /** The head of the innermost loop around this node. */
    readonly loop: FlowNode | null,
  ) {
    this.isDead = step.kind === StepKind.Stop || (dominator?.isDead ?? false);
    if (dominator) {
      const { jump } = dominator;
      this.depth = dominator.depth + 1;
      this.jump = dominator.depth - jump.depth === jump.depth - jump.jump.depth ? jump.jump : dominator;
    } else {
      this.depth = 0;
      this.jump = this;
    }
  }

  /** The earliest of this node and its dominators whose number is at least `order`. */
  earliestFrom(order: number): FlowNode {
    let dominator: FlowNode | null = this.dominator;
    let jump: FlowNode = this.jump;
    if (dominator === null || dominator.order < order) return this;
    for (;;) {
      const node: FlowNode = jump.order >= order ? jump : dominator;
      if (node.dominator === null || node.dominator.order < order) return node;
      dominator = node.dominator;
      jump = node.jump;
    }
  }

  /** Every path to `node` passes through this one. */
  dominates(node: FlowNode): boolean {
    return node.earliestFrom(this.order) === this;
  }
}

export function commonDominator(left: FlowNode, right: FlowNode): FlowNode {
  let earlier = left;
  let later = right;
  while (earlier !== later) {
    if (earlier.order > later.order) [earlier, later] = [later, earlier];
    later = later.earliestFrom(earlier.order + 1).dominator ?? earlier;
  }
  return earlier;
}
