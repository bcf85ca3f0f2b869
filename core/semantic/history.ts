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
import { lastAtMost, StepKind, type FlowNode } from './flow-graph';
import type { Place } from './place';

export interface PlaceState {
  readonly history: History;
  /** The step that the state comes right after. */
  readonly node: FlowNode;
}

const orderOf = (node: FlowNode): number => node.order;

export class History {
  readonly initial: PlaceState;
  /** The steps that change the place, in order. */
  readonly writes: readonly FlowNode[];
  /** The writes, the conditions that may narrow the place, and the loops that hold a write. */
  readonly events: readonly FlowNode[];
  private states: Map<FlowNode, PlaceState> | null = null;

  constructor(
    readonly place: Place,
    writes: readonly FlowNode[],
    conditions: readonly FlowNode[],
    followsLoops: boolean,
  ) {
    this.initial = { history: this, node: place.scope.start };
    this.writes = writes;
    const others = followsLoops ? [...conditions, ...loopsAround(writes)] : conditions;
    this.events = others.length === 0 ? writes : inOrder([...writes, ...others]);
  }

  /** The state right after a step. */
  at(point: FlowNode): PlaceState {
    let skipped: FlowNode[] | null = null;
    let state = this.initial;
    for (let node: FlowNode | null = point; node; node = node.dominator) {
      const index: number = lastAtMost(this.events, node.order, orderOf);
      if (index < 0) break;
      const event: FlowNode = this.events[index];
      node = node.earliestFrom(event.order);
      this.states ??= new Map();
      const known = this.states.get(node);
      if (known) {
        state = known;
        break;
      }
      if (node === event || node.step.kind === StepKind.Join) {
        state = { history: this, node };
        this.states.set(node, state);
        break;
      }
      // The event lies in a branch that does not lead here.
      (skipped ??= []).push(node);
    }
    if (skipped) for (const node of skipped) this.states?.set(node, state);
    return state;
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
    const index = lastAtMost(this.writes, join.order, orderOf);
    return index >= 0 && this.writes[index].order > (join.dominator?.order ?? 0);
  }
}

export function inOrder(nodes: FlowNode[]): FlowNode[] {
  return nodes.sort((a, b) => a.order - b.order);
}

function loopsAround(nodes: readonly FlowNode[]): Iterable<FlowNode> {
  let loops: Set<FlowNode> | null = null;
  for (const node of nodes) {
    for (let { loop } = node; loop && !loops?.has(loop); loop = loop.loop) (loops ??= new Set()).add(loop);
  }
  return loops ?? [];
}
