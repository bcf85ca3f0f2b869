/** Defines the queries and tables that live as long as one program's types. `query-engine.ts` runs them. */
import type { PlaceState } from '../semantic/history';
import type { Definition } from '../semantic/model';
import type { Place } from '../semantic/place';
import type { Trace } from '../semantic/reads';
import type { Node } from '../syntax/ast';
import { IdMap } from './id-map';
import type { Declared, Signature, Type } from './model';
import { Cell, type QueryEngine, type QuerySpec, State } from './query-engine';

export { QueryEngine, type QuerySpec } from './query-engine';

/** What has an id that no other of its kind has. A syntax node's is unique in its file only. */
export type Numbered = Type | Signature | Declared<Node> | Definition | Place | PlaceState;

export interface QueryOwner {
  readonly engine: QueryEngine;
}

export interface Query<Db, Key, Value, Extra> {
  (db: Db, key: Key, extra: Extra): Value;
  /**
   * Stores a value that the checking pass worked out anyway, as if it rested on all that this check reads.
   * Ignored inside a query, where it may be provisional.
   */
  offer(db: Db, key: Key, value: Value): void;
}

/** Numbers the definitions as their modules load. Nothing changes them during a check. */
const slots = { tables: 0, idMaps: 0, stores: 0 };

/** A place in `QueryEngine.stores`. */
export function reserveStore(): number {
  return slots.stores++;
}

/** Defines a memoised query. */
export function defineQuery<
  Db extends QueryOwner,
  Key extends Numbered,
  Value extends object | string | number | boolean | null,
>(spec: QuerySpec<Db, Key, Value, void>): (db: Db, key: Key) => Value {
  const slot = slots.idMaps++;
  const definition = { spec, order: 2 * slot };
  return (db, key) => {
    const { engine } = db;
    const table = (engine.idMaps[slot] ??= new IdMap());
    // A final value is at an even place, with its trace at the next. Until there is one, its cell is there.
    const at = key.id * 2;
    const settled = table.get(at);
    if (settled !== undefined) {
      const trace = table.get(at + 1) as Trace | null;
      if (engine.reads.holds(trace)) {
        engine.reads.note(trace);
        return settled as Value;
      }
      table.set(at, undefined);
      table.set(at + 1, undefined);
    }
    let cell = table.get(at + 1) as Cell | undefined;
    if (cell === undefined) table.set(at + 1, (cell = new Cell()));
    const value = engine.evaluate(definition, cell, db, key, undefined);
    if (cell.state === State.Final) {
      table.set(at, value);
      table.set(at + 1, cell.trace);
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
  const slot = slots.tables++;
  const definition = { spec, order: 2 * slot + 1 };
  const query = (db: Db, key: Key, extra: Extra): Value => {
    const table = db.engine.table<Key, Cell>(slot);
    let cell = table.get(key);
    if (cell === undefined || (cell.state === State.Final && !db.engine.reads.holds(cell.trace))) {
      cell = new Cell();
      table.set(key, cell);
    } else if (cell.state === State.Final) {
      db.engine.reads.note(cell.trace);
      // A cell holds values of its own query alone.
      return cell.value as Value;
    }
    return db.engine.evaluate(definition, cell, db, key, extra);
  };
  query.offer = (db: Db, key: Key, value: Value): void => {
    const table = db.engine.table<Key, Cell>(slot);
    const { everything } = db.engine.reads;
    if (!db.engine.isIdle || everything === null || table.has(key)) return;
    const cell = new Cell();
    cell.state = State.Final;
    cell.value = value;
    cell.trace = everything;
    table.set(key, cell);
  };
  return query;
}

/**
 * Defines a plain map that lives as long as a program's types: for interning, and for objects that
 * need one identity for each node. Anything read from a file or inferred goes in it only through `endMemo`,
 * or a later use would not count as a read, and an edit would not outdate it.
 */
export function defineTable<Key, Value>(): (db: QueryOwner) => Map<Key, Value> {
  const slot = slots.tables++;
  return (db) => db.engine.table<Key, Value>(slot);
}

/** The same, by the ids of its keys. */
export function defineIdTable<Value>(): (db: QueryOwner) => IdMap<Value> {
  const slot = slots.idMaps++;
  // Each slot is handed out once, to one definition with one value type.
  return ({ engine }) => (engine.idMaps[slot] ??= new IdMap()) as IdMap<Value>;
}
