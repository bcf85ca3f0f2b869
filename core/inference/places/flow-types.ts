/** The type of a place in one of its states: the reaching bindings, each narrowed on its way. */
import { StepKind } from '../../semantic/flow-graph';
import type { History, PlaceState } from '../../semantic/history';
import { appended, NONE } from '../../semantic/lists';
import type { Definition } from '../../semantic/model';
import { NEVER } from '../../types/constants';
import { MAX_ASSIGNED_LITERALS } from '../../types/limits';
import { Presence, type Type, TypeKind } from '../../types/model';
import { promote, widenInCycle } from '../../types/promotion';
import { defineIdTable, defineObjectQuery, defineTable } from '../../types/query';
import { UNSETTLED } from '../../types/query-engine';
import { defineStore } from '../../types/tables';
import { joinBranches, mapUnion, unionOf } from '../../types/unions';
import { bindingType } from '../definitions';
import { narrow } from '../narrowing';
import type { Program } from '../program';
import { sourcesOf } from './flow-paths';
import { visibleNestedWrites } from './residence';
import { starImportOf } from './star-imports';

/** What the paths to a state have done to the place. */
export enum Paths {
  None = 0,
  Bound = 1,
  Untouched = 2,
  /** It was deleted, or the object that holds it was replaced. */
  Cleared = 4,
  Unbound = 6,
}

export interface FlowType {
  readonly type: Type;
  readonly paths: Paths;
}

/** A state, and the type that the place has on the paths that do not bind it. */
interface Question {
  readonly state: PlaceState;
  readonly fallback: Type;
}

const NO_PATHS: FlowType = { type: NEVER, paths: Paths.None };
const UNTOUCHED: FlowType = { type: NEVER, paths: Paths.Untouched };

/** Beyond this many nested states of one place, its earlier states are evaluated first, to spare the stack. */
const MAX_DEPTH = 60;

/** For a long history, how many of its states are being evaluated. */
const depthsOf = defineTable<History, number>();
const seedingOf = defineStore(() => new Set<Question>());

const questions = defineIdTable<Question[]>();

/** `fallback` is narrowed like a binding, and stands in on the paths that have none. */
export function flowTypeOf(db: Program, state: PlaceState, fallback: Type = NEVER): FlowType {
  const { step } = state.node;
  if (step.kind === StepKind.Start)
    return fallback === NEVER ? UNTOUCHED : { type: fallback, paths: Paths.Untouched };
  if (step.kind === StepKind.Define && !state.history.place.hasNestedWrites)
    return evaluate(db, state, fallback);
  const asked = questions(db).get(state.id) ?? NONE;
  for (const question of asked) if (question.fallback === fallback) return answer(db, question);
  const question = { state, fallback };
  questions(db).set(state.id, appended(asked, question));
  return answer(db, question);
}

const answer = defineObjectQuery<Program, Question, FlowType>({
  compute(db, { state, fallback }) {
    const { history } = state;
    if (history.events.length < MAX_DEPTH) return evaluate(db, state, fallback);
    const depths = depthsOf(db);
    const depth = depths.get(history) ?? 0;
    depths.set(history, depth + 1);
    if (depth === MAX_DEPTH) catchUp(db, state, fallback);
    const type = evaluate(db, state, fallback);
    depths.set(history, depth);
    return type;
  },
  // A cycle starts from what is known without going round the loop.
  seed(db, question) {
    const { state, fallback } = question;
    const seeding = seedingOf(db);
    if (seeding.has(question)) return NO_PATHS;
    seeding.add(question);
    const { kind } = state.node.step;
    const type =
      kind === StepKind.Loop || kind === StepKind.NestedWrites
        ? flowTypeOf(db, state.history.before(state), fallback)
        : evaluate(db, state, fallback);
    seeding.delete(question);
    return type;
  },
  equal: (a, b) => a.type === b.type && a.paths === b.paths,
  widen: (db, previous, next, round) => ({
    type:
      previous.type === next.type && round < UNSETTLED
        ? next.type
        : widenInCycle(db, previous.type, next.type, round),
    paths: round > 1 ? previous.paths | next.paths : next.paths,
  }),
});

function catchUp(db: Program, { history, node }: PlaceState, fallback: Type): void {
  // Of these answers, those that are needed are read again afterwards.
  const outerReads = db.engine.reads.open();
  for (const { order, dominator, isDead } of history.events) {
    if (order >= node.order) break;
    // The state before an event, unlike that after an assignment, rests on the joins before it.
    if (dominator && !isDead) flowTypeOf(db, history.at(dominator), fallback);
  }
  db.engine.reads.discard(outerReads);
}

function evaluate(db: Program, state: PlaceState, fallback: Type): FlowType {
  const { history, node } = state;
  const { step } = node;
  const { place } = history;
  switch (step.kind) {
    case StepKind.Define: {
      if (step.definition.place !== place.key) return { type: fallback, paths: Paths.Cleared };
      const own = bound(db, step.definition);
      // A comprehension runs its assignment expression any number of times.
      if (step.definition.scope !== place.scope) return { ...own, type: promote(db, own.type) };
      // A nested function may have run since, so its assignments are never hidden.
      return place.hasNestedWrites ? withNestedWrites(db, state, own, place.nestedWritesBefore(node)) : own;
    }
    case StepKind.Condition: {
      const before = flowTypeOf(db, history.before(state), fallback);
      if (before.type === NEVER) return before;
      const type = narrow(db, before.type, place.key, step.predicate, step.outcome);
      return type === before.type ? before : { type, paths: before.paths };
    }
    case StepKind.Join:
      return joinAt(db, state, fallback);
    case StepKind.Loop: {
      const entry = flowTypeOf(db, history.before(state), fallback);
      return merge(db, [entry, ...sourcesOf(db, state).map((source) => flowTypeOf(db, source, fallback))]);
    }
    case StepKind.NestedWrites:
      return withNestedWrites(db, state, flowTypeOf(db, history.before(state), fallback), step.definitions);
    case StepKind.StarImport: {
      const imported = starImportOf(db, place.root.values.at(node));
      if (imported && place.base) return { type: fallback, paths: Paths.Cleared };
      if (imported?.presence === Presence.Certain) return bound(db, imported.definition);
      const before = flowTypeOf(db, history.before(state), fallback);
      return imported ? merge(db, [before, bound(db, imported.definition)]) : before;
    }
    default:
      return { type: fallback, paths: Paths.Cleared };
  }
}

function bound(db: Program, definition: Definition): FlowType {
  return { type: bindingType(db, definition), paths: Paths.Bound };
}

function withNestedWrites(
  db: Program,
  state: PlaceState,
  own: FlowType,
  writes: readonly Definition[],
): FlowType {
  const visible = visibleNestedWrites(db, state.history.place, writes);
  return merge(db, [own, ...visible.map((write) => bound(db, write))]);
}

function joinAt(db: Program, state: PlaceState, fallback: Type): FlowType {
  const { history, node } = state;
  const typeAt = (source: PlaceState): FlowType => flowTypeOf(db, source, fallback);
  if (history.isWrittenWithin(node)) return merge(db, sourcesOf(db, state).map(typeAt));
  // When no path narrows the type, it does not matter which can be taken.
  const before = typeAt(history.before(state));
  if (node.inputs.every((input) => typeAt(history.at(input)).type === before.type)) return before;
  const type = sourcesOf(db, state).reduce<Type>(
    (all, each) => joinBranches(db, all, typeAt(each).type),
    NEVER,
  );
  return { type, paths: before.paths };
}

function merge(db: Program, parts: readonly FlowType[]): FlowType {
  if (parts.length < 2) return parts.at(0) ?? NO_PATHS;
  let paths = Paths.None;
  for (const part of parts) paths |= part.paths;
  return {
    type: unionOf(
      db,
      parts.map((part) => withFewLiterals(db, part.type)),
    ),
    paths,
  };
}

function withFewLiterals(db: Program, type: Type): Type {
  if (type.kind !== TypeKind.Union || type.members.length <= MAX_ASSIGNED_LITERALS) return type;
  // An enum's members and declared literals are bounded by the code that lists them.
  const isOpenEnded = (member: Type): boolean =>
    member.kind === TypeKind.Literal && member.promotable && member.enumClass === null;
  return mapUnion(db, type, (member) => (isOpenEnded(member) ? promote(db, member) : member));
}

export function presenceOf(paths: Paths): Presence {
  if (!(paths & Paths.Unbound)) return Presence.Certain;
  return paths & Paths.Bound ? Presence.Possible : Presence.Missing;
}
