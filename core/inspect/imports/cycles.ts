export interface Edge {
  readonly from: string;
  readonly to: string;
}

function neighbours(pairs: readonly (readonly [string, string])[]): Map<string, string[]> {
  const map = new Map<string, string[]>();
  for (const [from, to] of pairs) {
    const known = map.get(from);
    if (known) known.push(to);
    else map.set(from, [to]);
  }
  return map;
}

/** The nodes that `start` reaches and that are not yet seen, each after those below it. A long chain costs no stack. */
function postOrder(start: string, next: ReadonlyMap<string, readonly string[]>, seen: Set<string>): string[] {
  if (seen.has(start)) return [];
  seen.add(start);
  const order: string[] = [];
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

/** The sets of two or more nodes that all reach one another, the largest first (Kosaraju's algorithm). */
export function findCycles(edges: readonly Edge[]): string[][] {
  const forward = neighbours(edges.map(({ from, to }) => [from, to]));
  const backward = neighbours(edges.map(({ from, to }) => [to, from]));
  const seen = new Set<string>();
  const finished = [...forward.keys()].flatMap((node) => postOrder(node, forward, seen)).reverse();
  const grouped = new Set<string>();
  return finished
    .map((node) => postOrder(node, backward, grouped).sort())
    .filter((group) => group.length > 1)
    .sort((a, b) => b.length - a.length || (a[0] < b[0] ? -1 : 1));
}
