/**
 * Moves the items of each row sideways so that straight lines between them are short, cross few others
 * and pass through no item. It is simulated annealing with a fixed seed, so a picture is always the same.
 */
import { group, mean, randomLcg, sort, sum } from 'd3';
import type { Edge } from '../../../../../core/inspect/imports/cycles';

export interface Slider {
  readonly row: number;
  readonly width: number;
  /** Of its middle. */
  x: number;
}

export const ITEM_GAP = 20;
const COST = { perPixel: 0.003, flatness: 0.00001, blocked: 2.6, crossing: 0.45, offCentre: 0.0012 };
const CLEARANCE = 20;
const MOVES_PER_ITEM = 220;
/** Bounds the work for one frame: a move looks at every line and item. */
const MOST_LOOKS = 1_200_000;

type Tie = Edge<Slider>;

function xAt({ from, to }: Tie, row: number): number {
  return from.x + ((to.x - from.x) * (row - from.row)) / (to.row - from.row);
}

function isBlockedBy(tie: Tie, item: Slider): boolean {
  return (
    tie.from.row < item.row &&
    item.row < tie.to.row &&
    Math.abs(xAt(tie, item.row) - item.x) < item.width / 2 + CLEARANCE
  );
}

function cross(a: Tie, b: Tie): boolean {
  const [top, bottom] = [Math.max(a.from.row, b.from.row), Math.min(a.to.row, b.to.row)];
  return top < bottom && (xAt(a, top) - xAt(b, top)) * (xAt(a, bottom) - xAt(b, bottom)) < 0;
}

/** Each row evenly over the width, in the order of the items that lead to it. */
function spread(rows: Slider[][], ties: readonly Tie[], width: number): void {
  const entering = group(ties, ({ to }) => to);
  for (const [index, row] of rows.entries()) {
    const above = (item: Slider): Tie[] => (entering.get(item) ?? []).filter(({ from }) => from.row < index);
    rows[index] = sort(row, (item) => mean(above(item), ({ from }) => from.x) ?? width / 2);
    const gap = (width - sum(row, (item) => item.width)) / row.length;
    let left = gap / 2;
    for (const item of rows[index]) {
      item.x = left + item.width / 2;
      left += item.width + gap;
    }
  }
}

/** `width` has room for the longest row, with a gap for each item. Each tie starts at its upper end. */
export function slide(items: readonly Slider[], ties: readonly Tie[], width: number): void {
  const rows = [...group(items, ({ row }) => row).values()];
  spread(rows, ties, width);
  const own = new Map(
    items.map((item) => [item, ties.filter(({ from, to }) => from === item || to === item)]),
  );

  function costAround(item: Slider): number {
    let cost = COST.offCentre * Math.abs(item.x - width / 2);
    for (const tie of ties) if (isBlockedBy(tie, item)) cost += COST.blocked;
    for (const tie of own.get(item) ?? []) {
      const run = Math.abs(tie.from.x - tie.to.x);
      cost += COST.perPixel * run + (COST.flatness * run * run) / Math.max(1, tie.to.row - tie.from.row);
      for (const other of items) if (isBlockedBy(tie, other)) cost += COST.blocked;
      for (const other of ties) if (cross(tie, other)) cost += COST.crossing;
    }
    return cost;
  }

  const random = randomLcg(0.5);
  const moves = Math.min(MOVES_PER_ITEM * items.length, MOST_LOOKS / (items.length + ties.length));
  for (let move = 0; move < moves; move++) {
    const heat = 1.5 * (1 - move / moves) ** 3;
    const item = items[Math.floor(random() * items.length)];
    const row = rows[item.row];
    const at = row.indexOf(item);
    const [before, after] = [row[at - 1], row[at + 1]];
    const moved = after && random() < 0.35 ? [item, after] : [item];
    const [was, cost] = [moved.map(({ x }) => x), sum(moved, costAround)];
    if (moved.length === 2) {
      const [left, right] = [item.x - item.width / 2, after.x + after.width / 2];
      [after.x, item.x] = [left + after.width / 2, right - item.width / 2];
    } else {
      const least = (before ? before.x + before.width / 2 + ITEM_GAP : 0) + item.width / 2;
      const most = (after ? after.x - after.width / 2 - ITEM_GAP : width) - item.width / 2;
      item.x = Math.max(least, Math.min(most, item.x + (random() - 0.5) * width * Math.max(0.08, heat)));
    }
    if (sum(moved, costAround) - cost > -heat * Math.log(random()))
      for (const [index, each] of moved.entries()) each.x = was[index];
    else if (moved.length === 2) row.splice(at, 2, after, item);
  }
}
