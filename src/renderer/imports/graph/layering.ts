/** Puts nodes in layers, with importers above what they import. Nodes are numbers from 0. */
import { group, range, sort } from 'd3';
import { coordCenter, decrossDfs, decrossTwoLayer, graph, layeringLongestPath, sugiyama } from 'd3-dag';

export interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

export interface Layering {
  /** Top to bottom, each from left to right. */
  readonly layers: number[][];
  /** The arrows that shaped it. */
  readonly backbone: readonly Arrow[];
}

/** With more arrows than this, all of them together would be a thicket. */
export const FEW_ARROWS = 45;
const MANY_NODES = 150;

/** An order in which most of the weight points forward: the greedy method of Eades, Lin and Smyth. */
function ranks(count: number, arrows: readonly Arrow[]): number[] {
  const [incoming, outgoing] = [group(arrows, ({ to }) => to), group(arrows, ({ from }) => from)];
  const [inflow, outflow] = [incoming, outgoing].map((side) =>
    range(count).map((node) => (side.get(node) ?? []).reduce((sum, { weight }) => sum + weight, 0)),
  );
  const score = (node: number): number =>
    inflow[node] === 0 || outflow[node] === 0 ? Infinity : outflow[node] - inflow[node];
  const left = new Set(range(count));
  const rank = new Array<number>(count);
  for (let [first, last] = [0, count - 1]; first <= last;) {
    let best = -1;
    for (const node of left) {
      if (best < 0 || score(node) > score(best)) best = node;
      if (score(best) === Infinity) break;
    }
    left.delete(best);
    rank[best] = outflow[best] === 0 ? last-- : first++;
    for (const { to, weight } of outgoing.get(best) ?? []) inflow[to] -= weight;
    for (const { from, weight } of incoming.get(best) ?? []) outflow[from] -= weight;
  }
  return rank;
}

/** The heaviest arrow into and out of each node. */
function heaviest(arrows: readonly Arrow[]): Arrow[] {
  const byWeight = sort(arrows, ({ weight }) => -weight);
  const ends = [group(byWeight, ({ to }) => to), group(byWeight, ({ from }) => from)];
  return [...new Set(ends.flatMap((side) => [...side.values()].map(([first]) => first)))];
}

export function layer(count: number, arrows: readonly Arrow[]): Layering {
  if (count === 0) return { layers: [], backbone: [] };
  const rank = ranks(count, arrows);
  const forward = arrows.filter(({ from, to }) => rank[from] < rank[to]);
  const backbone = arrows.length <= FEW_ARROWS ? forward : heaviest(forward);
  const dag = graph<number, undefined>();
  const nodes = range(count).map((node) => dag.node(node));
  for (const { from, to } of backbone) dag.link(nodes[from], nodes[to]);
  sugiyama()
    .layering(layeringLongestPath())
    .decross(count > MANY_NODES ? decrossDfs() : decrossTwoLayer())
    .coord(coordCenter())(dag);
  // A node without arrows goes above the rest, where no arrow passes and seems to touch it.
  const linked = new Set(arrows.flatMap(({ from, to }) => [from, to]));
  const level = ({ data, y }: (typeof nodes)[number]): number => (linked.has(data) ? y : -1);
  const rows = group(
    sort(nodes, level, ({ x }) => x),
    level,
  );
  return { layers: [...rows.values()].map((row) => row.map(({ data }) => data)), backbone };
}
