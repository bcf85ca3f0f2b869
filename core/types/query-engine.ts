/**
 * Runs memoised queries that may depend on themselves.
 *
 *     while more():
 *         x = x + 1     # the type of `x` here depends on the type of `x` here
 *
 * A query that meets itself reads a seed. Everything computed from a seed is provisional. When
 * the outermost query of the cycle finishes, the whole cycle is run again from the latest values
 * until none changes, and only then are they kept. Cycles are found as in Tarjan's algorithm:
 * every running query has a rank, and a result depends on the lowest rank that it read.
 */
import type { Scope } from '../semantic/model';
import { Recorder, type Trace } from '../semantic/reads';
import { type Anchor, anchorOf, comesBefore } from './cycle-order';
import type { IdMap } from './id-map';
import { LimitExceeded, MAX_CYCLE_ROUNDS, MAX_INFERENCE_DEPTH } from './limits';

/** The `round` that `widen` is given once a cycle has failed to settle. Its result must then stop changing. */
export const UNSETTLED = 1_000_000;

export interface QuerySpec<Db, Key, Value, Extra> {
  compute(db: Db, key: Key, extra: Extra): Value;
  /** What the query is taken to be when it first meets itself. */
  seed(db: Db, key: Key, extra: Extra): Value;
  /** Identity by default. A query that builds fresh objects needs it, or its cycles never settle. */
  equal?(a: Value, b: Value): boolean;
  /** Hurries a growing value towards a fixed point. `round` counts from 0, or is at least `UNSETTLED`. */
  widen?(db: Db, previous: Value, next: Value, round: number): Value;
}

/** A memoised value, with what was read to compute it. */
export interface Kept<Value> {
  readonly value: Value;
  readonly trace: Trace | null;
}

/**
 * An object that was made once for all uses turns out to rest on a file that has changed since:
 *
 *     Row = type("Row", (lib.Base,), {})    # one class for this call, which holds the `Base` of its time
 *
 * It cannot be replaced while kept types may mention it, so the work is done again without any.
 */
export class OutdatedTypes extends Error {}

const NO_DEPENDENCY = 0x3fffffff;

export enum State {
  Final,
  Running,
  Provisional,
  /** To be computed; a value left from the last round serves as the seed. */
  Pending,
}

export class Cell {
  state = State.Pending;
  value: unknown = undefined;
  trace: Trace | null = null;
  hasValue = false;
  /** While running, the cell's own rank; while provisional, the lowest rank that it depends on. */
  rank = 0;
  metItself = false;
  round = 0;

  reset(): void {
    this.state = State.Pending;
    this.value = undefined;
    this.trace = null;
    this.hasValue = false;
    this.round = 0;
  }
}

/** A query's definition, with a number that is the same in every run. */
export interface Definition<Db, Key, Value, Extra> {
  readonly spec: QuerySpec<Db, Key, Value, Extra>;
  readonly order: number;
}

/** A provisional result, with all that is needed to compute it again. */
interface Member {
  readonly definition: Definition<unknown, unknown, unknown, unknown>;
  readonly cell: Cell;
  readonly key: unknown;
  readonly extra: unknown;
}

/** The state of the engine when something began to be assumed. */
export interface Assumption {
  readonly rank: number;
  readonly mark: number;
  readonly outerLowest: number;
}

export class QueryEngine {
  private readonly tables: (Map<unknown, unknown> | undefined)[] = [];
  readonly idMaps: (IdMap<unknown> | undefined)[] = [];
  readonly stores: (object | undefined)[] = [];
  private readonly nameNumbers = new Map<string, number>();
  private nextRank = 0;
  private lowestRead = NO_DEPENDENCY;
  private changed = false;
  private depth = 0;
  private readonly provisional: Member[] = [];
  /** What each open memo has to restore. */
  private readonly saved: number[] = [];
  private readonly firstGeneration: number;

  constructor(
    readonly reads = new Recorder(),
    /** Whether only the check of its own file, which always goes in one order, can ask about a scope. */
    private readonly isPrivate: (scope: Scope) => boolean = () => false,
  ) {
    this.firstGeneration = reads.generation;
  }

  /** No query is running, and nothing is being assumed. */
  get isIdle(): boolean {
    return this.depth === 0;
  }

  table<Key, Value>(slot: number): Map<Key, Value> {
    // Each slot is handed out once, to one definition with one key and value type.
    return (this.tables[slot] ??= new Map()) as Map<Key, Value>;
  }

  /** A positive number that stands for a name in keys. */
  numberOf(name: string): number {
    let number = this.nameNumbers.get(name);
    if (number === undefined) this.nameNumbers.set(name, (number = this.nameNumbers.size + 1));
    return number;
  }

  /** Starts watching for reads of provisional values. Always pair it with `endIsStable`. To cache, use `beginMemo`. */
  beginWatch(): number {
    const outer = this.lowestRead;
    this.lowestRead = NO_DEPENDENCY;
    return outer;
  }

  /** True when nothing read since `beginWatch` was provisional. */
  endIsStable(outer: number): boolean {
    const stable = this.lowestRead === NO_DEPENDENCY;
    if (outer < this.lowestRead) this.lowestRead = outer;
    return stable;
  }

  /** Starts computing a value that is to be cached. Always pair it with `endMemo`. */
  beginMemo(): void {
    this.saved.push(this.beginWatch(), this.reads.open());
  }

  /** What to put in the cache, and later to give to `recall`. Null when the value is provisional. */
  endMemo<Value>(value: Value): Kept<Value> | null {
    const trace = this.reads.close(this.saved.pop() ?? 0);
    return this.endIsStable(this.saved.pop() ?? NO_DEPENDENCY) ? { value, trace } : null;
  }

  /** Whether a cache has an entry, and no edit has outdated it. Ask before `recall`. */
  isUsable<Value>(kept: Kept<Value> | undefined): kept is Kept<Value> {
    return kept !== undefined && this.reads.holds(kept.trace);
  }

  /** For an object that is made once, when inference would now make it differently. */
  meetDifference(): void {
    if (this.reads.generation > this.firstGeneration) throw new OutdatedTypes();
  }

  /** Uses a cached value, which counts as reading all that it was computed from. */
  recall<Value>(kept: Kept<Value>): Value {
    if (kept.trace !== null) this.reads.note(kept.trace);
    return kept.value;
  }

  /** Runs `body` under an assumption. What is computed after a call of `use` is forgotten at the end. */
  assuming<Result>(body: (use: () => void) => Result): Result {
    const assumption = this.assume();
    const outerChanged = this.changed;
    this.depth++;
    const result = body(() => this.dependOn(assumption.rank));
    this.depth--;
    this.retract(assumption);
    this.changed = outerChanged;
    return result;
  }

  assume(): Assumption {
    return { rank: this.nextRank++, mark: this.provisional.length, outerLowest: this.lowestRead };
  }

  /** Makes all that is being computed provisional, up to the query or assumption of this rank. */
  dependOn(rank: number): void {
    if (rank < this.lowestRead) this.lowestRead = rank;
  }

  /** Forgets the provisional results that were computed since an assumption began. */
  retract({ rank, mark, outerLowest }: Assumption): void {
    for (const { cell } of this.provisional.splice(mark)) cell.reset();
    if (this.lowestRead >= rank) this.lowestRead = outerLowest;
  }

  evaluate<Db, Key, Value, Extra>(
    definition: Definition<Db, Key, Value, Extra>,
    cell: Cell,
    db: Db,
    key: Key,
    extra: Extra,
  ): Value {
    if (cell.state === State.Pending) {
      if (++this.depth > MAX_INFERENCE_DEPTH)
        throw new LimitExceeded(`more than ${MAX_INFERENCE_DEPTH} types in it each depend on the next`);
      const first = this.run(definition, cell, db, key, extra);
      this.depth--;
      if (first !== null) {
        const outerReads = this.reads.open();
        this.evaluate(first.definition, first.cell, db, first.key, first.extra);
        this.reads.discard(outerReads);
        return this.evaluate(definition, cell, db, key, extra);
      }
    } else {
      if (cell.state === State.Running) {
        cell.metItself = true;
        if (!cell.hasValue) {
          cell.value = definition.spec.seed(db, key, extra);
          cell.hasValue = true;
        }
      } else this.reads.note(cell.trace);
      if (cell.state !== State.Final) this.dependOn(cell.rank);
    }
    // A cell holds values of its own query alone.
    return cell.value as Value;
  }

  /** Computes a cell. When that enters a cycle at the wrong member, it undoes all and gives the right one. */
  private run<Db, Key, Value, Extra>(
    definition: Definition<Db, Key, Value, Extra>,
    cell: Cell,
    db: Db,
    key: Key,
    extra: Extra,
  ): Member | null {
    const { spec } = definition;
    const { reads, provisional } = this;
    const rank = this.nextRank++;
    const mark = provisional.length;
    const outerLowest = this.lowestRead;
    const outerChanged = this.changed;
    const outerReads = reads.open();
    let earlierRounds: Cell[] | null = null;
    let first: Member | null = null;
    cell.state = State.Running;
    cell.rank = rank;

    for (let round = 0; ; round++) {
      this.lowestRead = NO_DEPENDENCY;
      this.changed = false;
      cell.metItself = false;
      const value = spec.compute(db, key, extra);
      cell.value = cell.metItself ? this.advance(spec, cell, db, value) : value;
      cell.hasValue = true;
      if (this.lowestRead < rank) break;
      if (provisional.length > mark) first = this.earlierMember(anchorOf(key, extra, definition.order), mark);
      if (first !== null || !this.changed || round >= 2 * MAX_CYCLE_ROUNDS) break;
      earlierRounds ??= [];
      for (const member of provisional.splice(mark)) {
        member.cell.state = State.Pending;
        reads.note(member.cell.trace);
        earlierRounds.push(member.cell);
      }
      if (round === MAX_CYCLE_ROUNDS) for (const member of [cell, ...earlierRounds]) member.round = UNSETTLED;
    }

    if (earlierRounds) for (const member of earlierRounds) if (member.state === State.Pending) member.reset();
    if (this.lowestRead < rank) {
      cell.state = State.Provisional;
      cell.rank = this.lowestRead;
      cell.trace = reads.close(outerReads);
      provisional.push({ definition, cell, key, extra });
      this.lowestRead = Math.min(outerLowest, this.lowestRead);
      this.changed ||= outerChanged;
      return null;
    }
    this.lowestRead = outerLowest;
    this.changed = outerChanged;
    if (first !== null) {
      for (const member of provisional.splice(mark)) member.cell.reset();
      cell.reset();
      reads.discard(outerReads);
    } else if (provisional.length > mark) this.settle(cell, mark, outerReads);
    else {
      cell.state = State.Final;
      cell.trace = reads.close(outerReads);
    }
    return first;
  }

  /** The value with which a query that met itself goes into the next round. */
  private advance<Db, Key, Value, Extra>(
    spec: QuerySpec<Db, Key, Value, Extra>,
    cell: Cell,
    db: Db,
    computed: Value,
  ): Value {
    // A cell holds values of its own query alone.
    const previous = cell.value as Value;
    // In a cycle that does not settle, a value that has stood still may yet be too narrow.
    const mayGrow = computed !== previous || cell.round >= UNSETTLED;
    const value = spec.widen && mayGrow ? spec.widen(db, previous, computed, cell.round) : computed;
    cell.round++;
    if (spec.equal ? spec.equal(previous, value) : previous === value) return previous;
    this.changed = true;
    return value;
  }

  /** Keeps the values of a cycle. Each of its members depends on all that any of them read. */
  private settle(head: Cell, mark: number, outerReads: number): void {
    const cells = this.provisional.splice(mark).map(({ cell }) => cell);
    for (const { trace } of cells) this.reads.note(trace);
    const trace = this.reads.close(outerReads);
    cells.push(head);
    for (const cell of cells) {
      cell.state = State.Final;
      cell.trace = trace;
    }
  }

  /** The member at which a cycle is to start, unless that is its head. */
  private earlierMember(head: Anchor | null, mark: number): Member | null {
    let first: Member | null = null;
    let best = head && !this.isPrivate(head.scope) ? head : null;
    for (let index = mark; index < this.provisional.length; index++) {
      const member = this.provisional[index];
      const anchor = anchorOf(member.key, member.extra, member.definition.order);
      if (anchor === null || (best !== null && !comesBefore(anchor, best)) || this.isPrivate(anchor.scope))
        continue;
      best = anchor;
      first = member;
    }
    return first;
  }
}
