export interface Edge<Node = string> {
  readonly from: Node;
  readonly to: Node;
}

function neighbours<Node>(pairs: readonly (readonly [Node, Node])[]): Map<Node, Node[]> {
  const map = new Map<Node, Node[]>();
  for (const [from, to] of pairs) {
    const known = map.get(from);
    if (known) known.push(to);
    else map.set(from, [to]);
  }
  return map;
}

/** The nodes that `start` reaches and that are not yet seen, each after those below it. A long chain costs no stack. */
function postOrder<Node>(start: Node, next: ReadonlyMap<Node, readonly Node[]>, seen: Set<Node>): Node[] {
  if (seen.has(start)) return [];
  seen.add(start);
  const order: Node[] = [];
  const path = [{ node: start, visited: 0 }];
  for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
    const child = next.get(top.node)?.[top.visited++];
    if (child === undefined) {
      order.push(top.node);
      path.pop();
    } else if (seen.size < seen.add(child).size) path.push({ node: child, visited: 0 });
  }
  return order;
}

/** The sets of nodes that all reach one another, each before those that it leads to (Kosaraju's algorithm). */
export function components<Node>(nodes: readonly Node[], edges: readonly Edge<Node>[]): Node[][] {
  const forward = neighbours(edges.map(({ from, to }) => [from, to]));
  const backward = neighbours(edges.map(({ from, to }) => [to, from]));
  const seen = new Set<Node>();
  const finished = nodes.flatMap((node) => postOrder(node, forward, seen)).reverse();
  const grouped = new Set<Node>();
  return finished.map((node) => postOrder(node, backward, grouped)).filter(({ length }) => length > 0);
}

/** The sets of two or more nodes that all reach one another, the largest first. */
export function findCycles(edges: readonly Edge[]): string[][] {
  return components([...new Set(edges.map(({ from }) => from))], edges)
    .filter((group) => group.length > 1)
    .map((group) => group.sort())
    .sort((a, b) => b.length - a.length || (a[0] < b[0] ? -1 : 1));
}

/** The edges that leave each node. */
export function edgesFrom<Node, Each extends Edge<Node>>(
  edges: Iterable<Each & Edge<Node>>,
): Map<Node, Each[]> {
  const leaving = new Map<Node, Each[]>();
  for (const edge of edges) {
    const known = leaving.get(edge.from);
    if (known) known.push(edge);
    else leaving.set(edge.from, [edge]);
  }
  return leaving;
}

/** The fewest edges, and at least one, that lead from `start` to `end` over those that are `usable`. */
export function shortestWay<Node, Each extends Edge<Node>>(
  leaving: ReadonlyMap<Node, readonly Each[]>,
  start: Node,
  end: Node,
  usable: (edge: Each) => boolean = () => true,
): Each[] | null {
  const arrival = new Map<Node, Each>();
  const queue = [start];
  for (const node of queue) {
    for (const edge of leaving.get(node) ?? []) {
      if (!usable(edge)) continue;
      if (edge.to === end) {
        const way = [edge];
        for (let step = arrival.get(node); step; step = arrival.get(step.from)) way.push(step);
        return way.reverse();
      }
      if (edge.to === start || arrival.has(edge.to)) continue;
      arrival.set(edge.to, edge);
      queue.push(edge.to);
    }
  }
  return null;
}
