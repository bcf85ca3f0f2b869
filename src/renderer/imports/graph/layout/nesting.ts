/** The items as a tree, with the children of each frame in the order of their layers. */
import { group, max, range, rollups, sort, sum } from 'd3';
import { layerOrder, type WeightedEdge } from '../../../../../core/inspect/imports/layer-order';
import { type Arrow, type Structure, TOP } from './model';

/** Where the ways from the top to two nodes part: their innermost common frame, and its two children. */
export interface Fork {
  readonly frame: number;
  readonly from: number;
  readonly to: number;
}

export interface Family {
  /** Importers first. */
  readonly order: readonly number[];
  /** The arrows between the children or anything inside them, one for each ordered pair. */
  readonly edges: readonly WeightedEdge<number>[];
}

export class Nesting {
  /** By frame, and for `TOP`. */
  readonly families = new Map<number, Family>();
  /** One for each arrow. */
  readonly forks: readonly Fork[];
  /** Each item's position among its siblings. */
  readonly place: number[] = [];
  /** Siblings have the same number here when they are in a cycle. */
  readonly cycle: number[] = [];

  constructor(private readonly structure: Structure) {
    const { items, arrows } = structure;
    this.forks = arrows.map((arrow) => this.forkOf(arrow));
    const crossing = group(range(arrows.length), (index) => this.forks[index].frame);
    for (const [frame, children] of group(range(items.length), (item) => items[item].parent)) {
      const edges = rollups(
        crossing.get(frame) ?? [],
        (all) => sum(all, (index) => arrows[index].weight),
        (index) => this.forks[index].from,
        (index) => this.forks[index].to,
      ).flatMap(([from, targets]) => targets.map(([to, weight]) => ({ from, to, weight })));
      const groups = layerOrder(children, edges);
      for (const [number, members] of groups.entries()) for (const item of members) this.cycle[item] = number;
      const order = sort(this.byDepth(groups, edges).flat(), (item) => items[item].band);
      for (const [place, item] of order.entries()) this.place[item] = place;
      this.families.set(frame, { order, edges });
    }
  }

  /** The item and the frames around it, the innermost first. */
  lineage(item: number): number[] {
    return item === TOP ? [] : [item, ...this.lineage(this.structure.items[item].parent)];
  }

  isAgainst(arrow: number): boolean {
    const { from, to } = this.forks[arrow];
    return this.place[from] > this.place[to];
  }

  /** The nodes at or inside an item, importers first. */
  nodesIn(item: number): number[] {
    return (
      this.families.get(item)?.order.flatMap((child) => this.nodesIn(child)) ?? (item === TOP ? [] : [item])
    );
  }

  /** Of all the orders in which importers come first, the one that goes layer by layer. */
  private byDepth(groups: readonly number[][], edges: readonly WeightedEdge<number>[]): number[][] {
    const entering = group(edges, ({ to }) => this.cycle[to]);
    const depths: number[] = [];
    for (const number of groups.keys())
      depths.push(max(entering.get(number) ?? [], ({ from }) => (depths[this.cycle[from]] ?? -1) + 1) ?? 0);
    return sort(groups, ([item]) => depths[this.cycle[item]]);
  }

  private forkOf(arrow: Arrow): Fork {
    const [from, to] = [this.lineage(arrow.from).reverse(), this.lineage(arrow.to).reverse()];
    const depth = from.findIndex((item, index) => item !== to[index]);
    return { frame: from[depth - 1] ?? TOP, from: from[depth], to: to[depth] };
  }
}
