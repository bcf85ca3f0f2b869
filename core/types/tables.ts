/** The hash tables behind interning and the caches of this layer. */
import type { Trace } from '../semantic/reads';
import { Contains } from './model';
import { defineIdTable, defineTable, type Numbered, type QueryOwner, reserveStore } from './query';
import type { Kept } from './query-engine';

interface Identified {
  readonly id: number;
}

/** Folds a number into a hash that stays a small integer. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x5bd1e995);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

export function mixAll(hash: number, items: readonly Identified[]): number {
  let result = hash;
  for (const item of items) result = mix(result, item.id);
  return result;
}

export function sameItems<Item>(a: readonly Item[] | null, b: readonly Item[] | null): boolean {
  if (a === b) return true;
  if (a === null || b === null || a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export function containedIn(items: readonly { readonly contains: Contains }[]): Contains {
  let contains = Contains.Nothing;
  for (const item of items) contains |= item.contains;
  return contains;
}

/** Maps a list, and gives back the same list when no item changes. */
export function mapItems<Item>(
  items: readonly Item[],
  transform: (item: Item, index: number) => Item,
): readonly Item[] {
  let result: Item[] | null = null;
  let index = 0;
  for (const item of items) {
    const mapped = transform(item, index);
    if (mapped !== item) result ??= items.slice(0, index);
    result?.push(mapped);
    index++;
  }
  return result ?? items;
}

const NO_VALUES: readonly never[] = [];

/** Values by their hash, for interning, with open addressing. The caller compares those that it is given. */
export class Buckets<Value> {
  /** One more than the hash, so that zero marks a free slot. */
  private marks = new Int32Array(4096);
  private values = new Array<Value | undefined>(4096).fill(undefined);
  private size = 0;

  at(hash: number): readonly Value[] {
    const { marks } = this;
    const mask = marks.length - 1;
    let found: Value[] | null = null;
    for (let slot = hash & mask; marks[slot] !== 0; slot = (slot + 1) & mask) {
      const value = marks[slot] === hash + 1 ? this.values[slot] : undefined;
      if (value === undefined) continue;
      if (found === null) found = [value];
      else found.push(value);
    }
    return found ?? NO_VALUES;
  }

  add<Added extends Value>(hash: number, value: Added): Added {
    if (++this.size * 2 > this.marks.length) this.grow();
    this.put(hash, value);
    return value;
  }

  private put(hash: number, value: Value | undefined): void {
    const { marks } = this;
    let slot = hash & (marks.length - 1);
    while (marks[slot] !== 0) slot = (slot + 1) & (marks.length - 1);
    marks[slot] = hash + 1;
    this.values[slot] = value;
  }

  private grow(): void {
    const { marks, values } = this;
    this.marks = new Int32Array(marks.length * 4);
    this.values = new Array<Value | undefined>(marks.length * 4).fill(undefined);
    for (let slot = 0; slot < marks.length; slot++)
      if (marks[slot] !== 0) this.put(marks[slot] - 1, values[slot]);
  }
}

/** Defines one object for each program. */
export function defineStore<Db extends QueryOwner, Value extends object>(
  make: (db: Db) => Value,
): (db: Db) => Value {
  const slot = reserveStore();
  // Each slot is handed out once, to one definition with one value type.
  return (db) => (db.engine.stores[slot] ??= make(db)) as Value;
}

/** Defines a cache for a function that cannot meet itself except through a query. */
export function defineMemo<Db extends QueryOwner, Key extends Numbered, Value>(
  compute: (db: Db, key: Key) => Value,
): (db: Db, key: Key) => Value {
  const tableOf = defineIdTable<Value | Trace | null>();
  return (db, key) => {
    const { engine } = db;
    const table = tableOf(db);
    // A value is at an even place, and its trace at the next.
    const at = key.id * 2;
    const cached = table.get(at);
    if (cached !== undefined) {
      const trace = table.get(at + 1) as Trace | null;
      if (engine.reads.holds(trace)) {
        engine.reads.note(trace);
        return cached as Value;
      }
    }
    const watch = engine.beginWatch();
    const outerReads = engine.reads.open();
    const value = compute(db, key);
    const trace = engine.reads.close(outerReads);
    if (engine.endIsStable(watch)) {
      table.set(at, value);
      table.set(at + 1, trace);
    }
    return value;
  };
}

/** `defineMemo` for any keys, which are compared by identity. `extra` is whatever else the key determines. */
export function defineObjectMemo<Db extends QueryOwner, Key, Value, Extra = void>(
  compute: (db: Db, key: Key, extra: Extra) => Value,
): (db: Db, key: Key, extra: Extra) => Value {
  const tableOf = defineTable<Key, Kept<Value>>();
  return (db, key, extra) => {
    const table = tableOf(db);
    const cached = table.get(key);
    if (db.engine.isUsable(cached)) return db.engine.recall(cached);
    db.engine.beginMemo();
    const value = compute(db, key, extra);
    const kept = db.engine.endMemo(value);
    if (kept !== null) table.set(key, kept);
    return value;
  };
}

/** `defineMemo` for a function of a name. */
export function defineNameMemo<Db extends QueryOwner, Value>(
  compute: (db: Db, name: string) => Value,
): (db: Db, name: string) => Value {
  return defineObjectMemo<Db, string, Value>(compute);
}

/** `defineMemo` for a function of an owner and the name of one of its members. */
export function defineMemberMemo<Db extends QueryOwner, Owner extends Numbered, Value extends object>(
  compute: (db: Db, owner: Owner, name: string) => Value,
): (db: Db, owner: Owner, name: string) => Value {
  const mapOf = defineStore(() => new PairMap<Kept<Value>>());
  return (db, owner, name) => {
    const map = mapOf(db);
    const number = db.engine.numberOf(name);
    const cached = map.get(number, owner.id);
    if (db.engine.isUsable(cached)) return db.engine.recall(cached);
    db.engine.beginMemo();
    const member = compute(db, owner, name);
    const kept = db.engine.endMemo(member);
    if (kept !== null) map.set(number, owner.id, kept);
    return member;
  };
}

/** A map from two positive integers to a value, with open addressing and no allocation on lookup. */
export class PairMap<Value> {
  private keys = new Int32Array(512);
  private values = new Array<Value | undefined>(256).fill(undefined);
  private size = 0;

  get(first: number, second: number): Value | undefined {
    return this.values[this.slotOf(first, second)];
  }

  set(first: number, second: number, value: Value): void {
    const slot = this.slotOf(first, second);
    this.values[slot] = value;
    if (this.keys[slot * 2] !== 0) return;
    this.keys[slot * 2] = first;
    this.keys[slot * 2 + 1] = second;
    if (++this.size * 2 > this.values.length) this.grow();
  }

  private slotOf(first: number, second: number): number {
    const { keys } = this;
    const mask = this.values.length - 1;
    let slot = mix(mix(0, first), second) & mask;
    while (keys[slot * 2] !== 0 && (keys[slot * 2] !== first || keys[slot * 2 + 1] !== second))
      slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const { keys, values } = this;
    this.keys = new Int32Array(keys.length * 4);
    this.values = new Array<Value | undefined>(values.length * 4).fill(undefined);
    this.size = 0;
    for (let slot = 0; slot < values.length; slot++) {
      const value = values[slot];
      if (value !== undefined) this.set(keys[slot * 2], keys[slot * 2 + 1], value);
    }
  }
}

/** `defineMemo` for a function of two types. */
export function definePairMemo<Db extends QueryOwner, Key extends Identified, Value>(
  compute: (db: Db, first: Key, second: Key) => Value,
): (db: Db, first: Key, second: Key) => Value {
  const mapOf = defineStore(() => new PairMap<Kept<Value>>());
  return (db, first, second) => {
    const map = mapOf(db);
    const cached = map.get(first.id, second.id);
    if (db.engine.isUsable(cached)) return db.engine.recall(cached);
    db.engine.beginMemo();
    const value = compute(db, first, second);
    const kept = db.engine.endMemo(value);
    if (kept !== null) map.set(first.id, second.id, kept);
    return value;
  };
}
