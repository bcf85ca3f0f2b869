/**
 * The flow graph as one place sees it: only the steps that touch the place, and the joins between.
 *
 *     x = f()             # state 1: defined
 *     if other: g()       # nothing
 *     if x is None:       # states 2 and 3: narrowed
 *         x = 0           # state 4: defined
 *     x                   # state 5: the join of 4 and 3
 *
 * States are made on demand and have identity, so that inference can memoise on them.
 */
import { StepKind, type FlowNode } from './flow-graph';
import type { Place } from './place';

export interface PlaceState {
  /** No other state has it, in any file. */
  readonly id: number;
  readonly history: History;
  /** The step that the state comes right after. */
  readonly node: FlowNode;
}

let stateCount = 0;

/** The index of the last node whose number is at most `order`, or -1. */
function lastUpTo(nodes: readonly FlowNode[], order: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle].order <= order) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export class History {
  /** The steps that change the place, in order. */
  readonly writes: readonly FlowNode[];
  /** The writes, the conditions that may narrow the place, and the loops that hold a write. */
  readonly events: readonly FlowNode[];
  private start: PlaceState | null = null;
  /** Most places have one event, whose state is kept here. */
  private afterFirst: PlaceState | null = null;
  private states: Map<FlowNode, PlaceState> | null = null;

  constructor(
    readonly place: Place,
    writes: readonly FlowNode[],
    conditions: readonly FlowNode[],
    followsLoops: boolean,
  ) {
    this.writes = writes;
    const loops = followsLoops ? loopsAround(writes) : null;
    this.events =
      loops || conditions.length > 0 ? inOrder(writes.concat(conditions, loops ? [...loops] : [])) : writes;
  }

  get initial(): PlaceState {
    return (this.start ??= this.stateAfter(this.place.scope.start));
  }

  /** The state right after a step. */
  at(point: FlowNode): PlaceState {
    let skipped: FlowNode[] | null = null;
    let state: PlaceState | undefined;
    for (let node: FlowNode | null = point; node; node = node.dominator) {
      const index: number = lastUpTo(this.events, node.order);
      if (index < 0) break;
      const event: FlowNode = this.events[index];
      node = node.earliestFrom(event.order);
      state = node === this.events[0] ? (this.afterFirst ??= this.stateAfter(node)) : this.states?.get(node);
      if (state) break;
      if (node === event || node.step.kind === StepKind.Join) {
        this.keep(node, (state = this.stateAfter(node)));
        break;
      }
      // The event lies in a branch that does not lead here.
      (skipped ??= []).push(node);
    }
    state ??= this.initial;
    if (skipped) for (const node of skipped) this.keep(node, state);
    return state;
  }

  private stateAfter(node: FlowNode): PlaceState {
    return { id: stateCount++, history: this, node };
  }

  private keep(node: FlowNode, state: PlaceState): void {
    (this.states ??= new Map<FlowNode, PlaceState>()).set(node, state);
  }

  /** The state just before a state's own step. */
  before(state: PlaceState): PlaceState {
    return state.node.dominator ? this.at(state.node.dominator) : this.initial;
  }

  /** The steps that may have been the last to change the place, by the syntax alone. */
  lastWritesAt(point: FlowNode): FlowNode[] {
    const writes: FlowNode[] = [];
    const states = new Set([this.at(point)]);
    for (const state of states) {
      const { step, inputs } = state.node;
      if (step.kind === StepKind.Condition || step.kind === StepKind.Loop) states.add(this.before(state));
      else if (step.kind !== StepKind.Join) writes.push(state.node);
      for (const input of inputs) states.add(this.at(input));
    }
    return inOrder(writes);
  }

  /** Some path between a join and its dominator may change the place. */
  isWrittenWithin(join: FlowNode): boolean {
    const index = lastUpTo(this.writes, join.order);
    return index >= 0 && this.writes[index].order > (join.dominator?.order ?? 0);
  }
}

export function inOrder(nodes: FlowNode[]): FlowNode[] {
  for (let index = 1; index < nodes.length; index++)
    if (nodes[index - 1].order > nodes[index].order) return nodes.sort((a, b) => a.order - b.order);
  return nodes;
}

function loopsAround(nodes: readonly FlowNode[]): Set<FlowNode> | null {
  let loops: Set<FlowNode> | null = null;
  for (const node of nodes) {
    for (let { loop } = node; loop && !loops?.has(loop); loop = loop.loop) (loops ??= new Set()).add(loop);
  }
  return loops;
}
