/** Which earlier states of a place lead to a state, once the paths that cannot be taken are left out. */
import { StepKind, type FlowNode } from '../../semantic/flow-graph';
import type { PlaceState } from '../../semantic/history';
import type { Definition } from '../../semantic/model';
import { Presence } from '../../types/model';
import { defineQuery } from '../../types/query';
import type { Program } from '../program';
import { liveInputs } from './reachability';
import { starImportOf } from './star-imports';
import { visibleNestedWrites } from './residence';

/** A join with more sources than this is not opened up by the joins after it. */
const MAX_FLATTENED = 24;

/** The states that meet at a join, or that lead back to the head of a loop, in source order. */
export const sourcesOf = defineQuery<Program, PlaceState, readonly PlaceState[]>({
  compute(db, state) {
    const { history, node } = state;
    const all = new Set(node.inputs.map((input) => history.at(input)));
    // When every path gives the same, it does not matter which can be taken.
    if (all.size === 1 && node.step.kind === StepKind.Join) return [...all];
    const sources = new Set<PlaceState>();
    for (const input of liveInputs(db, node))
      for (const source of flatten(db, history.at(input), node)) sources.add(source);
    cancelConditions(sources);
    sources.delete(state);
    return [...sources].sort((a, b) => a.node.order - b.node.order);
  },
  seed: (_db, { history, node }) =>
    node.loop || node.step.kind === StepKind.Loop ? [] : node.inputs.map((input) => history.at(input)),
  equal: (a, b) => a.length === b.length && a.every((state, index) => state === b[index]),
});

/** Opens up a join inside the same statement, so that a condition can meet its opposite. */
function flatten(db: Program, state: PlaceState, outer: FlowNode): readonly PlaceState[] {
  const isInside = state.node.order > (outer.dominator?.order ?? 0);
  if (state.node.step.kind !== StepKind.Join || !isInside) return [state];
  const sources = sourcesOf(db, state);
  return sources.length <= MAX_FLATTENED ? sources : [state];
}

/** Both outcomes of a test add up to the state before it, which also covers any narrowing of itself. */
function cancelConditions(sources: Set<PlaceState>): void {
  const outcomes = new Map<unknown, PlaceState>();
  // The iteration also meets the states that it adds.
  for (const state of sources) {
    const { step } = state.node;
    if (step.kind !== StepKind.Condition) continue;
    const opposite = outcomes.get(step.predicate);
    if (!opposite) {
      outcomes.set(step.predicate, state);
      continue;
    }
    sources.delete(state);
    sources.delete(opposite);
    sources.add(state.history.before(state));
  }
  if (sources.size < 2) return;
  const covered = new Map<PlaceState, boolean>();
  for (const state of [...sources]) if (isNarrowingOfAny(state, sources, covered)) sources.delete(state);
}

function isNarrowingOfAny(
  state: PlaceState,
  others: Set<PlaceState>,
  known: Map<PlaceState, boolean>,
): boolean {
  const path: PlaceState[] = [];
  let answer = false;
  for (let current = state; current.node.step.kind === StepKind.Condition;) {
    const remembered = known.get(current);
    if (remembered !== undefined) {
      answer = remembered;
      break;
    }
    path.push(current);
    current = current.history.before(current);
    answer = others.has(current);
    if (answer) break;
  }
  for (const visited of path) known.set(visited, answer);
  return answer;
}

export interface ReachingDefinitions {
  /** In source order. */
  readonly definitions: readonly Definition[];
  /** Some path has no definition. */
  readonly mayBeAbsent: boolean;
}

const UNDEFINED: ReachingDefinitions = { definitions: [], mayBeAbsent: true };

/** The definitions that reach a state, whatever narrows them on the way. */
export function reachingDefinitions(db: Program, from: PlaceState): ReachingDefinitions {
  const { history } = from;
  const { place } = history;
  const last = from.node.step;
  if (last.kind === StepKind.Start) return UNDEFINED;
  if (last.kind === StepKind.Define && last.definition.place === place.key)
    return { definitions: [last.definition], mayBeAbsent: false };
  const definitions = new Set<Definition>();
  let mayBeAbsent = false;
  const states = new Set([from]);
  for (const state of states) {
    const { step } = state.node;
    switch (step.kind) {
      case StepKind.Define:
        if (step.definition.place === place.key) definitions.add(step.definition);
        else mayBeAbsent = true;
        break;
      case StepKind.StarImport: {
        const imported = place.base ? null : starImportOf(db, state);
        if (imported) definitions.add(imported.definition);
        if (imported?.presence !== Presence.Certain) states.add(history.before(state));
        break;
      }
      case StepKind.Join:
        for (const source of sourcesOf(db, state)) states.add(source);
        break;
      case StepKind.Loop:
        states.add(history.before(state));
        for (const source of sourcesOf(db, state)) states.add(source);
        break;
      case StepKind.NestedWrites:
        for (const definition of visibleNestedWrites(db, place, step.definitions))
          definitions.add(definition);
        states.add(history.before(state));
        break;
      case StepKind.Condition:
        states.add(history.before(state));
        break;
      default:
        mayBeAbsent = true;
    }
  }
  return { definitions: inSourceOrder([...definitions]), mayBeAbsent };
}

export function inSourceOrder(definitions: Definition[]): Definition[] {
  return definitions.length < 2 ? definitions : definitions.sort((a, b) => a.target.start - b.target.start);
}
