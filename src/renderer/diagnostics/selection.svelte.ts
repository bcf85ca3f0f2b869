/* eslint-disable svelte/prefer-svelte-reactivity -- the set is replaced whole, as it may hold 100,000 ids */
import type { DiagnosticRow } from '../../contract/diagnostics';
import { isGroup, type Item } from './listing';

/** How a move treats what is already selected. */
export type Gesture = 'replace' | 'extend' | 'toggle' | 'keep';

/** The cursor and the selected rows, held by id so that they outlast any change to the list. */
export class Selection {
  #cursor: Item['id'] | null = $state(null);
  #ids: ReadonlySet<Item['id']> = $state.raw(new Set());
  #anchor: Item['id'] | null = null;
  /** Goes up with each move that the user makes, for the table to scroll to. */
  moves = $state(0);

  /** The cursor's line in the table, or -1. */
  readonly index = $derived.by(() => this.#indexOf(this.#cursor));
  readonly item: Item | null = $derived.by(() => (this.index < 0 ? null : this.items()[this.index]));
  /** The diagnostic under the cursor; on a heading, the first of its group. */
  readonly current: DiagnosticRow | null = $derived(
    this.item && isGroup(this.item) ? this.item.rows[0] : this.item,
  );
  /** A selected heading stands for its whole group. */
  readonly rows: readonly DiagnosticRow[] = $derived.by(() => {
    const ids = this.#ids;
    const items = ids.size === 0 ? [] : this.items().filter(({ id }) => ids.has(id));
    return items.flatMap((item) =>
      !isGroup(item) ? item : item.collapsed || items.length === 1 ? item.rows : [],
    );
  });

  constructor(private readonly items: () => readonly Item[]) {}

  has(item: Item): boolean {
    return this.#ids.has(item.id);
  }

  moveTo(index: number, gesture: Gesture = 'replace'): void {
    const items = this.items();
    if (items.length === 0) return;
    const to = Math.max(0, Math.min(items.length - 1, index));
    const { id } = items[to];
    const from = gesture === 'extend' ? this.#indexOf(this.#anchor) : -1;
    if (from >= 0) {
      this.#ids = new Set(items.slice(Math.min(from, to), Math.max(from, to) + 1).map((item) => item.id));
    } else if (gesture !== 'keep') {
      const ids = new Set(gesture === 'toggle' ? this.#ids : []);
      if (!ids.delete(id)) ids.add(id);
      this.#ids = ids;
      this.#anchor = id;
    }
    this.#cursor = id;
    this.moves++;
  }

  /** To the next or previous diagnostic, past headings and around the ends. */
  step(direction: 1 | -1): void {
    const items = this.items();
    const start = this.index < 0 && direction < 0 ? 0 : this.index;
    for (let distance = 1; distance <= items.length; distance++) {
      const index = (start + direction * distance + items.length) % items.length;
      if (!isGroup(items[index])) return this.moveTo(index);
    }
  }

  selectAll(): void {
    if (this.index < 0) this.moveTo(0);
    this.#ids = new Set(this.items().map(({ id }) => id));
  }

  clear(): void {
    this.#cursor = null;
    this.#ids = new Set();
  }

  /** After the list changed: if the cursor's line is gone, moves on to the one now in its place. */
  reconcile(formerIndex: number | null): void {
    if (this.#cursor === null || this.index >= 0) return;
    this.clear();
    if (formerIndex !== null) this.moveTo(formerIndex);
  }

  #indexOf(id: Item['id'] | null): number {
    return id === null ? -1 : this.items().findIndex((item) => item.id === id);
  }
}
