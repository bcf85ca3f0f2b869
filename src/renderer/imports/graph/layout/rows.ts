/** Puts the children of one frame in rows, with importers above what they import. */
import { group, groups, max, min, sort, sum } from 'd3';
import type { WeightedEdge } from '../../../../../core/inspect/imports/layer-order';

export interface Step extends WeightedEdge<number> {
  /** Its ends may share a row when there are too few. */
  readonly mayLieFlat: boolean;
}

/** With more steps than this, they are made steep several at a time. */
const TRIALS = 250;

function levelsOf(
  order: readonly number[],
  entering: ReadonlyMap<number, Step[]>,
  steep: ReadonlySet<Step>,
): Map<number, number> {
  const levels = new Map<number, number>();
  for (const item of order)
    levels.set(
      item,
      max(entering.get(item) ?? [], (step) => (levels.get(step.from) ?? 0) + Number(steep.has(step))) ?? 0,
    );
  return levels;
}

/**
 * `order` has importers first, and every step follows it. The heaviest steps get a row between their
 * ends for as long as `mostRows` allows; the ends of the others may share one.
 */
export function layersOf(order: readonly number[], steps: readonly Step[], mostRows: number): number[][] {
  const entering = group(steps, ({ to }) => to);
  const steep = new Set(steps.filter(({ mayLieFlat }) => !mayLieFlat));
  const depth = (): number => 1 + (max(levelsOf(order, entering, steep).values()) ?? 0);
  const limit = Math.max(mostRows, depth());
  const wanted = sort(
    steps.filter(({ mayLieFlat }) => mayLieFlat),
    ({ weight }) => -weight,
  );
  const stride = Math.ceil(wanted.length / TRIALS);
  for (let at = 0; at < wanted.length; at += stride) {
    const tried = wanted.slice(at, at + stride);
    for (const step of tried) steep.add(step);
    if (depth() > limit) for (const step of tried) steep.delete(step);
  }

  // Everything is now as high as it can be. What imports more than it is imported sinks towards its imports.
  const levels = levelsOf(order, entering, steep);
  const leaving = group(steps, ({ from }) => from);
  for (const item of [...order].reverse()) {
    const below = leaving.get(item) ?? [];
    if (below.length <= (entering.get(item)?.length ?? 0)) continue;
    const lowest = min(below, (step) => (levels.get(step.to) ?? 0) - 1) ?? 0;
    levels.set(item, Math.max(levels.get(item) ?? 0, lowest));
  }
  return sort(
    groups(order, (item) => levels.get(item)),
    ([level]) => level,
  ).map(([, layer]) => layer);
}

/** Breaks a layer into rows of about equal length, keeping its order. `spanOf` includes the gap beside an item. */
export function wrap(layer: readonly number[], spanOf: (item: number) => number, width: number): number[][] {
  const total = sum(layer, spanOf);
  const share = total / Math.ceil(total / width);
  const rows: number[][] = [];
  let used = Infinity;
  for (const item of layer) {
    if (used >= share || used + spanOf(item) > width) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(item);
    used += spanOf(item);
  }
  return rows;
}
