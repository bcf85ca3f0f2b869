/** Why modules or packages form a cycle, and which imports to remove so that they do not. */
import { type Edge, edgesFrom, findCycles, shortestWay } from './cycles';
import type { GraphImport, GraphModule } from './graph';
import { layerOrder, type WeightedEdge } from './layer-order';

export interface Loop {
  /** The modules or packages that all reach one another. */
  readonly members: readonly string[];
  /** A closed chain with the fewest steps. Between packages, one import stands for each step. */
  readonly shortest: readonly GraphImport[];
  /** Without these imports no cycle is left among the members, and none of the pairs can be spared. */
  readonly cut: readonly GraphImport[];
}

/** An import, with the two members of a cycle that it joins. */
export interface Crossing extends Edge {
  readonly written: GraphImport;
}

/** All the imports from one member to another. */
interface Bundle extends WeightedEdge<string> {
  readonly imports: readonly GraphImport[];
}

/** Moving an import under `TYPE_CHECKING` is much less work than doing without it. */
const MOVABLE_WEIGHT = 0.4;

/** What a package imports from its own modules is mostly what it offers its users, so that is removed last. */
const OFFERED_WEIGHT = 5;

export const runsOnLoad = ({ typeOnly, deferred }: GraphImport): boolean => !typeOnly && !deferred;

export function moduleCrossings(imports: readonly GraphImport[]): Crossing[] {
  return imports.filter(runsOnLoad).map((written) => ({ from: written.from, to: written.to, written }));
}

/**
 * An import of `shop.db.rows` by `shop.web.views` joins `shop.web` and `shop.db`. Tests and
 * migrations import what they like, and a package and its own parts are no two members.
 */
export function packageCrossings(
  modules: readonly GraphModule[],
  imports: readonly GraphImport[],
): Crossing[] {
  const partsOf = new Map(
    modules
      .filter(({ kind, role, name, path }) => kind === 'first-party' && !role && name !== path)
      .map(({ name }) => [name, name.split('.')]),
  );
  return imports.filter(runsOnLoad).flatMap((written) => {
    const [from, to] = [partsOf.get(written.from), partsOf.get(written.to)];
    if (!from || !to) return [];
    const fork = from.findIndex((part, index) => part !== to[index]);
    if (fork < 0 || fork >= to.length) return [];
    return { from: from.slice(0, fork + 1).join('.'), to: to.slice(0, fork + 1).join('.'), written };
  });
}

/** Each cycle, the largest first, with the crossings inside it. */
export function cyclesAmong(crossings: readonly Crossing[]): { members: string[]; inside: Crossing[] }[] {
  const cycles = findCycles(crossings).map((members) => ({ members, inside: new Array<Crossing>() }));
  const cycleOf = new Map(cycles.flatMap((cycle) => cycle.members.map((name) => [name, cycle])));
  for (const crossing of crossings) {
    const cycle = cycleOf.get(crossing.from);
    if (cycle === cycleOf.get(crossing.to)) cycle?.inside.push(crossing);
  }
  return cycles;
}

function bundle(crossings: readonly Crossing[]): Bundle[] {
  const bundles = new Map<string, Edge & { weight: number; imports: GraphImport[] }>();
  for (const { from, to, written } of crossings) {
    const known = bundles.get(`${from}\n${to}`) ?? { from, to, weight: 0, imports: [] };
    bundles.set(`${from}\n${to}`, known);
    known.imports.push(written);
    known.weight += written.annotationsOnly ? MOVABLE_WEIGHT : to.startsWith(`${from}.`) ? OFFERED_WEIGHT : 1;
  }
  return [...bundles.values()];
}

function loopOf(members: readonly string[], inside: readonly Crossing[]): Loop {
  const bundles = bundle(inside);
  const leaving = edgesFrom<string, Bundle>(bundles);
  const place = new Map(
    layerOrder(members, bundles)
      .flat()
      .map((name, index) => [name, index]),
  );
  const backward = bundles
    .filter(({ from, to }) => (place.get(from) ?? 0) > (place.get(to) ?? 0))
    .sort((a, b) => b.weight - a.weight);
  const cut = new Set(backward);
  // An import that points backward may close no cycle once the others are gone.
  for (const each of backward)
    if (!shortestWay(leaving, each.to, each.from, (other) => !cut.has(other))) cut.delete(each);

  // Every cycle has a step in the cut, so the shortest one is found from there.
  const shortest = [...cut]
    .map((step) => [...(shortestWay(leaving, step.to, step.from) ?? []), step])
    .reduce((best, way) => (way.length < best.length ? way : best));
  return {
    members,
    shortest: shortest.map(({ imports }) => imports[0]),
    cut: [...cut].flatMap(({ imports }) => imports),
  };
}

export function moduleLoops(imports: readonly GraphImport[]): Loop[] {
  return cyclesAmong(moduleCrossings(imports)).map(({ members, inside }) => loopOf(members, inside));
}

/** A cycle whose members import one another only as modules is among the module loops already. */
export function packageLoops(modules: readonly GraphModule[], imports: readonly GraphImport[]): Loop[] {
  return cyclesAmong(packageCrossings(modules, imports))
    .filter(({ inside }) =>
      inside.some(({ from, to, written }) => from !== written.from || to !== written.to),
    )
    .map(({ members, inside }) => loopOf(members, inside));
}
