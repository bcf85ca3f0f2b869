/** An order of a graph's nodes in which importers come first, as far as its cycles allow. */
import { components, type Edge } from './cycles';

export interface WeightedEdge<Node> extends Edge<Node> {
  readonly weight: number;
}

const SIFTING_PASSES = 4;

/** For each node, the weight that it sends to each other node less the weight that it gets from it. */
type Surplus<Node> = ReadonlyMap<Node, ReadonlyMap<Node, number>>;

function surplusOf<Node>(nodes: readonly Node[], edges: readonly WeightedEdge<Node>[]): Surplus<Node> {
  const surplus = new Map(nodes.map((node) => [node, new Map<Node, number>()]));
  for (const { from, to, weight } of edges) {
    const [sent, received] = [surplus.get(from), surplus.get(to)];
    if (!sent || !received) continue;
    sent.set(to, (sent.get(to) ?? 0) + weight);
    received.set(from, (received.get(from) ?? 0) - weight);
  }
  return surplus;
}

/** Sinks go last, sources first, and else the node that sends most: the method of Eades, Lin and Smyth. */
function greedyOrder<Node>(surplus: Surplus<Node>): Node[] {
  const flows = new Map(
    [...surplus].map(([node, others]) => {
      const weights = [...others.values()];
      const sends = weights.filter((weight) => weight > 0).length;
      const gets = weights.filter((weight) => weight < 0).length;
      return [node, { node, sends, gets, net: weights.reduce((sum, weight) => sum + weight, 0) }];
    }),
  );
  const [first, last]: Node[][] = [[], []];
  while (flows.size > 0) {
    const left = [...flows.values()];
    const { node, sends } =
      left.find((flow) => flow.sends === 0 || flow.gets === 0) ??
      left.reduce((best, flow) => (flow.net > best.net ? flow : best));
    flows.delete(node);
    (sends === 0 ? last : first).push(node);
    for (const [other, weight] of surplus.get(node) ?? []) {
      const flow = flows.get(other);
      if (!flow) continue;
      flow.net += weight;
      if (weight > 0) flow.gets--;
      else if (weight < 0) flow.sends--;
    }
  }
  return [...first, ...last.reverse()];
}

/** Moves each node in turn to the place where the least weight points backward. */
function sift<Node>(order: Node[], surplus: Surplus<Node>): boolean {
  let hasMoved = false;
  for (const [node, others] of surplus) {
    const was = order.indexOf(node);
    order.splice(was, 1);
    const costs = [0];
    for (const [place, passed] of order.entries()) costs.push(costs[place] + (others.get(passed) ?? 0));
    const best = costs.reduce((least, cost, place) => (cost < costs[least] - 1e-9 ? place : least), was);
    order.splice(best, 0, node);
    hasMoved ||= best !== was;
  }
  return hasMoved;
}

/** The nodes in groups that reach one another. An edge points backward only inside a group, and few do. */
export function layerOrder<Node>(nodes: readonly Node[], edges: readonly WeightedEdge<Node>[]): Node[][] {
  return components([...nodes].reverse(), edges).map((group) => {
    if (group.length === 1) return group;
    const surplus = surplusOf(group, edges);
    const order = greedyOrder(surplus);
    for (let pass = 0; pass < SIFTING_PASSES && sift(order, surplus);) pass++;
    return order;
  });
}
