/** Questions about which modules reach which. */
import { group } from 'd3';
import type { Edge } from '../../../../core/inspect/imports/cycles';

export type Direction = 'imports' | 'importers' | 'both';

/** Breadth first. Each module that is reached maps to the one before it. */
function reach(edges: readonly Edge[], starts: readonly string[], depth: number): Map<string, string | null> {
  const next = group(edges, ({ from }) => from);
  const before = new Map<string, string | null>(starts.map((name) => [name, null]));
  let frontier = starts;
  for (let step = 0; step < depth && frontier.length > 0; step++) {
    const found: string[] = [];
    for (const { from, to } of frontier.flatMap((name) => next.get(name) ?? [])) {
      if (before.has(to)) continue;
      before.set(to, from);
      found.push(to);
    }
    frontier = found;
  }
  return before;
}

/** The modules within `depth` imports of any of `starts`. */
export function neighbourhood(
  edges: readonly Edge[],
  starts: readonly string[],
  depth: number,
  direction: Direction,
): Set<string> {
  const reversed = edges.map(({ from, to }) => ({ from: to, to: from }));
  const ways = { imports: [edges], importers: [reversed], both: [edges, reversed] }[direction];
  return new Set(ways.flatMap((way) => [...reach(way, starts, depth).keys()]));
}

/** The fewest imports that lead from any of `starts` to any of `ends`, as the modules on the way. */
export function shortestChain(
  edges: readonly Edge[],
  starts: readonly string[],
  ends: readonly string[],
): string[] | null {
  const before = reach(edges, starts, Infinity);
  const wanted = new Set(ends);
  const chain: string[] = [];
  for (
    let name = [...before.keys()].find((each) => wanted.has(each)) ?? null;
    name !== null;
    name = before.get(name) ?? null
  )
    chain.unshift(name);
  return chain.length > 0 ? chain : null;
}
