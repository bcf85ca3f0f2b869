/** Questions about which modules reach which. */
import { group } from 'd3';
import type { Edge } from '../../../../core/inspect/imports/cycles';

export type Direction = 'imports' | 'importers' | 'both';

interface Arrival {
  readonly distance: number;
  readonly from: string | null;
}

/** Breadth first. */
function reach(edges: readonly Edge[], starts: readonly string[], depth: number): Map<string, Arrival> {
  const next = group(edges, ({ from }) => from);
  const reached = new Map<string, Arrival>(starts.map((name) => [name, { distance: 0, from: null }]));
  for (const [from, { distance }] of reached) {
    if (distance >= depth) break;
    for (const { to } of next.get(from) ?? [])
      if (!reached.has(to)) reached.set(to, { distance: distance + 1, from });
  }
  return reached;
}

/** The modules within `depth` imports of any of `starts`, each with its distance, which is negative for an importer. */
export function neighbourhood(
  edges: readonly Edge[],
  starts: readonly string[],
  depth: number,
  direction: Direction,
): Map<string, number> {
  const distances = new Map<string, number>();
  const reversed = edges.map(({ from, to }) => ({ from: to, to: from }));
  for (const sign of { imports: [1], importers: [-1], both: [-1, 1] }[direction]) {
    for (const [name, { distance }] of reach(sign > 0 ? edges : reversed, starts, depth))
      if (distance < Math.abs(distances.get(name) ?? Infinity)) distances.set(name, sign * distance || 0);
  }
  return distances;
}

/** The fewest imports that lead from any of `starts` to any of `ends`, as the modules on the way. */
export function shortestChain(
  edges: readonly Edge[],
  starts: readonly string[],
  ends: readonly string[],
): string[] | null {
  const reached = reach(edges, starts, Infinity);
  const wanted = new Set(ends);
  const chain: string[] = [];
  let name = [...reached.keys()].find((each) => wanted.has(each)) ?? null;
  for (; name !== null; name = reached.get(name)?.from ?? null) chain.unshift(name);
  return chain.length > 0 ? chain : null;
}
