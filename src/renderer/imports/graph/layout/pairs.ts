/** Joins the two directions between nodes into one line, and chooses the lines to draw. */
import { groups, range, sort, sum } from 'd3';
import { edgesFrom, shortestWay } from '../../../../../core/inspect/imports/cycles';
import { type Arrow, type Pair, type Structure, TOP } from './model';
import type { Nesting } from './nesting';

/** Up to this many lines, or this many for each node, a picture can be read with all of them. */
const READABLE = { lines: 24, perNode: 1.7 };

/** Leaves out the lightest lines first, and only those whose every arrow a path of the others implies. */
export function pairsOf({ arrows }: Structure, nesting: Nesting): Pair[] {
  const sets = groups(range(arrows.length), (index) => {
    const { from, to } = arrows[index];
    return `${Math.min(from, to)} ${Math.max(from, to)}`;
  }).map(([, both]) => sort(both, (index) => nesting.isAgainst(index)));

  const leaving = edgesFrom<number, Arrow>(arrows);
  const leftOut = new Set<Arrow>();
  let surplus = sets.length - Math.max(READABLE.lines, READABLE.perNode * nesting.nodesIn(TOP).length);
  const candidates = sort(
    sets.map((both) => both.map((index) => arrows[index])),
    ([{ priority }]) => priority !== 'only-if-needed',
    (both) => sum(both, ({ weight }) => weight),
  );
  const isCrowded = surplus > 0;
  for (const both of isCrowded ? candidates : []) {
    if (both.some(({ priority }) => priority === 'always')) continue;
    if (surplus <= 0 && both[0].priority !== 'only-if-needed') break;
    for (const arrow of both) leftOut.add(arrow);
    const isImplied = ({ from, to, lateness }: Arrow): boolean =>
      shortestWay(leaving, from, to, (step) => step.lateness <= lateness && !leftOut.has(step)) !== null;
    if (both.every(isImplied)) surplus--;
    else for (const arrow of both) leftOut.delete(arrow);
  }
  return sets.map(([main, reverse = null]) => ({
    main,
    reverse,
    isAgainst: nesting.isAgainst(main),
    isDrawn: !leftOut.has(arrows[main]),
  }));
}
