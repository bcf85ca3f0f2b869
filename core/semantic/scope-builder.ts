import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import type { FileIndex } from './file-index';
import { commonDominator, FlowNode, StepKind, type Step } from './flow-graph';
import { Guard, type GuardKind } from './guards';
import type { IndexedScope } from './indexed-scope';
import { appended, NONE } from './lists';
import { type Definition, type Predicate, ScopeKind, type ScopeNode } from './model';
import { forEachNarrowedPlace } from './narrowed-places';
import { freshDefinitionId, isBinding, isDeclaration, Residence, type Place } from './place';

type Source<Of> = Of extends Definition ? Pick<Of, 'kind' | 'owner' | 'target'> : never;
export type DefinitionSource = Source<Definition>;

export interface LoopExits {
  readonly breaks: FlowNode[];
  readonly continues: FlowNode[];
}

/** A predicate with the places that it may narrow. */
export interface Condition {
  readonly predicate: Predicate;
  readonly places: readonly Place[];
}

interface TestAlias {
  readonly test: ast.Expression;
  readonly assigned: FlowNode;
}

const STOP = { kind: StepKind.Stop } as const;
const JOIN = { kind: StepKind.Join } as const;
const LOOP = { kind: StepKind.Loop } as const;
const DELETE = { kind: StepKind.Delete } as const;
export const UNCERTAIN = { kind: StepKind.Uncertain } as const;

/** A bit for each kind of step that alters a place, or may on another round of a loop. */
const CHANGING_STEPS =
  (1 << StepKind.Define) |
  (1 << StepKind.Delete) |
  (1 << StepKind.Loop) |
  (1 << StepKind.NestedWrites) |
  (1 << StepKind.StarImport);

/** The state of indexing one scope: where the flow stands, and the loops and `try` blocks around. */
export class ScopeBuilder {
  flow: FlowNode;
  statementFlow: FlowNode;
  loopExits: LoopExits | null = null;
  /** How many `with` statements so far can be left only if their manager swallows an exception. */
  doubtfulExits = 0;
  /** In a comprehension, the targets of assignment expressions, which belong to the scope around it. */
  readonly escapingNames: string[] = [];
  /** How many assignment expressions have been met. */
  namedCount = 0;
  private loop: FlowNode | null = null;
  private nextOrder = 1;
  private innermostGuard: Guard | null = null;
  /** How many of the steps so far are changing ones. */
  private changes = 0;
  private testAliases: Map<string, TestAlias> | null = null;
  private markedFlow: FlowNode;

  constructor(
    readonly index: FileIndex,
    readonly scope: IndexedScope,
  ) {
    this.flow = scope.start;
    this.statementFlow = scope.start;
    this.markedFlow = scope.start;
  }

  step(step: Step): FlowNode {
    this.flow = new FlowNode(step, this.scope, this.nextOrder++, this.flow, this.loop);
    if (CHANGING_STEPS & (1 << step.kind)) this.changes++;
    return this.flow;
  }

  stop(): void {
    if (!this.flow.isDead) this.step(STOP);
  }

  /** Continues where the paths meet. */
  join(paths: readonly FlowNode[]): FlowNode {
    const live = paths.filter((path, index) => !path.isDead && path !== paths[index - 1]);
    if (live.length === 0) {
      this.flow = paths.at(0) ?? this.step(STOP);
    } else {
      this.flow = live.reduce(commonDominator);
      if (live.some((path) => path !== this.flow)) this.step(JOIN).inputs = live;
    }
    return this.flow;
  }

  /** Indexes a loop. `body` runs from its head, and the paths that lead back to the head are returned. */
  repeat(exits: LoopExits, body: () => void): readonly FlowNode[] {
    const { loop, loopExits } = this;
    const head = this.step(LOOP);
    this.loop = head;
    this.loopExits = exits;
    body();
    head.inputs = [...exits.continues, this.flow].filter((path) => !path.isDead);
    this.loop = loop;
    this.loopExits = loopExits;
    return head.inputs;
  }

  /** Indexes a block, and gathers the points at which control may leave it early. */
  guard(kind: GuardKind, body: () => void): Guard {
    const guard = new Guard(kind, this.innermostGuard);
    this.innermostGuard = guard;
    body();
    this.innermostGuard = guard.outer;
    return guard;
  }

  mayRaise(): void {
    if (!this.flow.isDead) this.innermostGuard?.raise(this.flow, this.changes);
  }

  /** Reading a name raises, unless this scope has certainly bound it. */
  readName(name: string): void {
    if (!this.innermostGuard) return;
    const last = this.scope.place(name)?.writes.at(-1);
    if (last?.step.kind !== StepKind.Define || !last.dominates(this.flow)) this.mayRaise();
  }

  /** Notes that control may go from here to the nearest `finally`. */
  mayLeave(): void {
    if (!this.flow.isDead) this.innermostGuard?.leave(this.flow);
  }

  /** Ends the path at a `return`, `raise`, `break` or `continue`. */
  leave(): void {
    this.mayLeave();
    this.stop();
  }

  /** Notes that the statement at this offset runs at the current point. */
  markStatement(offset: number): void {
    if (this.markedFlow !== this.flow) this.mark(offset);
  }

  mark(offset: number, flow = this.flow): void {
    this.markedFlow = flow;
    this.scope.mark(offset, flow);
  }

  openScope(kind: ScopeKind, node: ScopeNode): IndexedScope {
    return this.index.open(kind, node, this.flow);
  }

  /** The function's scope is made when it is first asked for. */
  noteFunction(node: ast.FunctionDef): void {
    this.index.scopes.set(node, this.flow);
  }

  /** The place that a target assigns to, if it is one. */
  trackedPlace(node: ast.Expression): Place | null {
    const place = this.scope.ensurePlace(node);
    if (place && node.kind === NodeKind.Attribute) this.index.trackedAttributes.add(node.attribute.name);
    return place;
  }

  defineName(name: string, source: DefinitionSource): Definition {
    return this.define(this.scope.ensureName(name), source);
  }

  define(place: Place, source: DefinitionSource): Definition {
    const definition = this.newDefinition(place, source);
    this.apply(place, definition);
    return definition;
  }

  /** `name: T = value`. A handler around it sees the declaration even when the value raises. */
  defineAnnotated(name: string, source: DefinitionSource, indexValue: () => void): void {
    const place = this.scope.ensureName(name);
    const early = this.innermostGuard && this.newDefinition(place, source);
    if (early)
      place.declarationSteps = appended(
        place.declarationSteps,
        this.step({ kind: StepKind.Define, definition: early }),
      );
    indexValue();
    this.apply(place, early ?? this.newDefinition(place, source));
  }

  private newDefinition(place: Place, source: DefinitionSource): Definition {
    const { kind, owner, target } = source;
    const { scope, flow, statementFlow } = this;
    // The three fields come from one member of the union; naming them keeps one object shape.
    const definition = {
      id: freshDefinitionId(),
      kind,
      place: place.key,
      scope,
      owner,
      target,
      flow,
      statementFlow,
    } as Definition;
    this.index.definitions.set(target, definition);
    return definition;
  }

  /** Makes a definition take effect here, although it may be written in a comprehension. */
  apply(place: Place, definition: Definition): void {
    this.scope.addDefinition(place, definition);
    const node = this.step({ kind: StepKind.Define, definition });
    if (isDeclaration(definition)) place.declarationSteps = appended(place.declarationSteps, node);
    const binds = isBinding(definition);
    if (binds) this.noteWrite(place);
    if (place.base) return;
    if (place.residence === Residence.Free) place.residence = Residence.Local;
    else if (binds && (place.residence === Residence.Global || place.residence === Residence.Nonlocal))
      this.scope.addOuterWrite(definition);
  }

  delete(place: Place): void {
    this.step(DELETE);
    this.noteWrite(place);
    if (!place.base && place.residence === Residence.Free) place.residence = Residence.Local;
  }

  /** Lets the `global` and `nonlocal` assignments of a nested scope show from here on. */
  adoptOuterWrites(nested: ScopeNode): void {
    if (!this.index.mayWriteOutside(nested)) return;
    const { outerWrites } = this.index.complete(this.index.find(nested));
    for (const name of new Set(outerWrites.map((definition) => definition.place))) {
      // A method's `global size` passes the class by, and gives it no attribute `size`.
      if (this.scope.kind === ScopeKind.Class && this.scope.place(name)?.residence !== Residence.Global)
        continue;
      const definitions = outerWrites.filter((definition) => definition.place === name);
      const place = this.scope.ensureName(name);
      place.hasNestedWrites = true;
      this.step({ kind: StepKind.NestedWrites, definitions });
      this.noteWrite(place);
    }
    for (const definition of outerWrites) this.scope.addOuterWrite(definition);
  }

  condition(predicate: Predicate, subject: ast.Expression): Condition {
    let places: Place[] = NONE;
    const add = (node: ast.Expression): void => {
      const place = this.trackedPlace(node);
      if (place && !places.includes(place)) places = appended(places, place);
    };
    forEachNarrowedPlace(subject, (node) => {
      add(node);
      const aliased = node.kind === NodeKind.Name ? this.resolveAlias(node) : null;
      if (aliased) forEachNarrowedPlace(aliased, add);
    });
    return { predicate, places };
  }

  /** Continues from `from` along one outcome of a condition. */
  assume(from: FlowNode, { predicate, places }: Condition, outcome: boolean): FlowNode {
    this.flow = from;
    if (from.isDead) return from;
    const node = this.step({ kind: StepKind.Condition, predicate, outcome });
    for (const place of places) place.conditions = appended(place.conditions, node);
    return node;
  }

  /** Notes that the name just assigned holds the outcome of a test. */
  aliasTest(name: string, test: ast.Expression): void {
    (this.testAliases ??= new Map()).set(name, { test, assigned: this.flow });
  }

  private resolveAlias(node: ast.Name): ast.Expression | null {
    const alias = this.testAliases?.get(node.name);
    if (!alias?.assigned.dominates(this.flow)) return null;
    const { order } = alias.assigned;
    let isCurrent = this.scope.ensureName(node.name).writes.at(-1) === alias.assigned;
    forEachNarrowedPlace(alias.test, (narrowed) => {
      for (let place = this.scope.ensurePlace(narrowed); place; place = place.base)
        if ((place.writes.at(-1)?.order ?? 0) >= order) isCurrent = false;
    });
    if (!isCurrent) return null;
    this.index.aliasedTests.set(node, alias.test);
    return alias.test;
  }

  private noteWrite(place: Place): void {
    place.writes = appended(place.writes, this.flow);
  }
}
