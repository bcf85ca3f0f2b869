/**
 * Memoised queries that may depend on themselves.
 *
 *     while more():
 *         x = x + 1     # the type of `x` here depends on the type of `x` here
 *
 * A query that meets itself reads a seed. Everything computed from a seed is provisional. When
 * the outermost query of the cycle finishes, the whole cycle is run again from the latest values
 * until none changes, and only then are they kept. Cycles are found as in Tarjan's algorithm:
 * every running query has a rank, and a result depends on the lowest rank that it read.
 */

import type { PlaceState } from '../semantic/history';
import type { Definition } from '../semantic/model';
import type { Place } from '../semantic/place';
import type { Node } from '../syntax/ast';
import { IdMap } from './id-map';
import { LimitExceeded, MAX_INFERENCE_DEPTH } from './limits';
import type { Declared, Signature, Type } from './model';

/** What has an id that no other of its kind has. A syntax node's is unique in its file only. */
export type Numbered = Type | Signature | Declared<Node> | Definition | Place | PlaceState;

export interface QueryOwner {
  readonly engine: QueryEngine;
}

export interface QuerySpec<Db, Key, Value, Extra> {
  compute(db: Db, key: Key, extra: Extra): Value;
  /** What the query is taken to be when it first meets itself. */
  seed(db: Db, key: Key, extra: Extra): Value;
  /** Identity by default. A query that builds fresh objects needs it, or its cycles never settle. */
  equal?(a: Value, b: Value): boolean;
  /** Hurries a growing value towards a fixed point. `round` counts from 0. */
  widen?(db: Db, previous: Value, next: Value, round: number): Value;
}

export interface Query<Db, Key, Value, Extra> {
  (db: Db, key: Key, extra: Extra): Value;
  /** Stores a value that was worked out anyway. Ignored inside a query, where it may be provisional. */
  offer(db: Db, key: Key, value: Value): void;
}

/** A cycle that has not settled after this many rounds keeps its latest values. */
const MAX_ROUNDS = 10;
const NO_DEPENDENCY = 0x3fffffff;

enum State {
  Final,
  Running,
  Provisional,
  /** To be computed; a value left from the last round serves as the seed. */
  Pending,
}

class Cell {
  state = State.Pending;
  value: unknown = undefined;
  hasValue = false;
  /** While running, the cell's own rank; while provisional, the lowest rank that it depends on. */
  rank = 0;
  metItself = false;
  round = 0;

  reset(): void {
    this.state = State.Pending;
    this.value = undefined;
    this.hasValue = false;
    this.round = 0;
  }
}

let tableCount = 0;
let idMapCount = 0;

export class QueryEngine {
  private readonly tables = new Array<Map<unknown, unknown> | undefined>(tableCount);
  readonly idMaps = new Array<IdMap<unknown> | undefined>(idMapCount);
  private nextRank = 0;
  private lowestRead = NO_DEPENDENCY;
  private changed = false;
  private depth = 0;
  private readonly provisional: Cell[] = [];

  /** No query is running, and nothing is being assumed. */
  get isIdle(): boolean {
    return this.depth === 0;
  }

  table<Key, Value>(slot: number): Map<Key, Value> {
    // Each slot is handed out once, to one definition with one key and value type.
    return (this.tables[slot] ??= new Map()) as Map<Key, Value>;
  }

  /** Starts watching for reads of provisional values. Always pair it with `endIsStable`. */
  beginWatch(): number {
    const outer = this.lowestRead;
    this.lowestRead = NO_DEPENDENCY;
    return outer;
  }

  /** True when nothing read since `beginWatch` was provisional, so that the result may be cached. */
  endIsStable(outer: number): boolean {
    const stable = this.lowestRead === NO_DEPENDENCY;
    if (outer < this.lowestRead) this.lowestRead = outer;
    return stable;
  }

  /** Runs `body` under an assumption. What is computed after a call of `use` is forgotten at the end. */
  assuming<Result>(body: (use: () => void) => Result): Result {
    const rank = this.nextRank++;
    const mark = this.provisional.length;
    const outerLowest = this.lowestRead;
    const outerChanged = this.changed;
    this.lowestRead = NO_DEPENDENCY;
    this.depth++;
    const result = body(() => this.dependOn(rank));
    this.depth--;
    for (const cell of this.provisional.splice(mark)) cell.reset();
    this.lowestRead = this.lowestRead < rank ? Math.min(outerLowest, this.lowestRead) : outerLowest;
    this.changed = outerChanged;
    return result;
  }

  private dependOn(rank: number): void {
    if (rank < this.lowestRead) this.lowestRead = rank;
  }

  evaluate<Db, Key, Value, Extra>(
    spec: QuerySpec<Db, Key, Value, Extra>,
    cell: Cell,
    db: Db,
    key: Key,
    extra: Extra,
  ): Value {
    if (cell.state === State.Pending) {
      if (++this.depth > MAX_INFERENCE_DEPTH)
        throw new LimitExceeded(`more than ${MAX_INFERENCE_DEPTH} types in it each depend on the next`);
      this.run(spec, cell, db, key, extra);
      this.depth--;
    } else if (cell.state !== State.Final) {
      if (cell.state === State.Running) {
        cell.metItself = true;
        if (!cell.hasValue) {
          cell.value = spec.seed(db, key, extra);
          cell.hasValue = true;
        }
      }
      this.dependOn(cell.rank);
    }
    // A cell holds values of its own query alone.
    return cell.value as Value;
  }

  private run<Db, Key, Value, Extra>(
    spec: QuerySpec<Db, Key, Value, Extra>,
    cell: Cell,
    db: Db,
    key: Key,
    extra: Extra,
  ): void {
    const rank = this.nextRank++;
    const mark = this.provisional.length;
    const outerLowest = this.lowestRead;
    const outerChanged = this.changed;
    let earlierRounds: Cell[] | null = null;
    cell.state = State.Running;
    cell.rank = rank;

    for (let round = 0; ; round++) {
      this.lowestRead = NO_DEPENDENCY;
      this.changed = false;
      cell.metItself = false;
      let value = spec.compute(db, key, extra);
      if (cell.metItself) {
        // A cell holds values of its own query alone.
        const previous = cell.value as Value;
        if (spec.widen && value !== previous) value = spec.widen(db, previous, value, cell.round);
        cell.round++;
        if (spec.equal ? spec.equal(previous, value) : previous === value) value = previous;
        else this.changed = true;
      }
      cell.value = value;
      cell.hasValue = true;
      if (this.lowestRead < rank || !this.changed || round >= MAX_ROUNDS) break;
      earlierRounds ??= [];
      for (const member of this.provisional.splice(mark)) {
        member.state = State.Pending;
        earlierRounds.push(member);
      }
    }

    if (earlierRounds) for (const member of earlierRounds) if (member.state === State.Pending) member.reset();
    if (this.lowestRead < rank) {
      cell.state = State.Provisional;
      cell.rank = this.lowestRead;
      this.provisional.push(cell);
      this.lowestRead = Math.min(outerLowest, this.lowestRead);
      this.changed ||= outerChanged;
      return;
    }
    cell.state = State.Final;
    if (this.provisional.length > mark)
      for (const member of this.provisional.splice(mark)) member.state = State.Final;
    this.lowestRead = outerLowest;
    this.changed = outerChanged;
  }
}

/** Defines a memoised query. */
export function defineQuery<
  Db extends QueryOwner,
  Key extends Numbered,
  Value extends object | string | number | boolean | null,
>(spec: QuerySpec<Db, Key, Value, void>): (db: Db, key: Key) => Value {
  const slot = idMapCount++;
  return (db, key) => {
    const table = (db.engine.idMaps[slot] ??= new IdMap());
    // A final value is at an even place, and until there is one, its cell is at the next.
    const at = key.id * 2;
    const settled = table.get(at);
    if (settled !== undefined) return settled as Value;
    let cell = table.get(at + 1) as Cell | undefined;
    if (cell === undefined) table.set(at + 1, (cell = new Cell()));
    const value = db.engine.evaluate(spec, cell, db, key, undefined);
    if (cell.state === State.Final) {
      table.set(at, value);
      table.set(at + 1, undefined);
    }
    return value;
  };
}

/**
 * The same for any keys, which are compared by identity. `extra` carries whatever the key determines
 * but does not hold, such as the scope of a node.
 */
export function defineObjectQuery<Db extends QueryOwner, Key, Value, Extra = void>(
  spec: QuerySpec<Db, Key, Value, Extra>,
): Query<Db, Key, Value, Extra> {
  const slot = tableCount++;
  const query = (db: Db, key: Key, extra: Extra): Value => {
    const table = db.engine.table<Key, Cell>(slot);
    let cell = table.get(key);
    if (cell === undefined) {
      cell = new Cell();
      table.set(key, cell);
    } else if (cell.state === State.Final) {
      // A cell holds values of its own query alone.
      return cell.value as Value;
    }
    return db.engine.evaluate(spec, cell, db, key, extra);
  };
  query.offer = (db: Db, key: Key, value: Value): void => {
    const table = db.engine.table<Key, Cell>(slot);
    if (!db.engine.isIdle || table.has(key)) return;
    const cell = new Cell();
    cell.state = State.Final;
    cell.value = value;
    table.set(key, cell);
  };
  return query;
}

/**
 * Defines a plain map that lives as long as a program's types: for interning, and for objects that
 * need one identity for each node. Cache an inferred fact in it only under `beginWatch`.
 */
export function defineTable<Key, Value>(): (db: QueryOwner) => Map<Key, Value> {
  const slot = tableCount++;
  return (db) => db.engine.table<Key, Value>(slot);
}

/** The same, by the ids of its keys. */
export function defineIdTable<Value>(): (db: QueryOwner) => IdMap<Value> {
  const slot = idMapCount++;
  // Each slot is handed out once, to one definition with one value type.
  return ({ engine }) => (engine.idMaps[slot] ??= new IdMap()) as IdMap<Value>;
}
