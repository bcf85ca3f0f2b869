/** What is drawn of a graph, given what is open and what is hidden. */
import type { GraphImport, ImportGraph } from '../../../../core/inspect/imports/graph';
import { ancestorsOf, type Hierarchy, type TreeNode } from './hierarchy';

/** All the imports from one node to another. */
export interface Link {
  readonly id: string;
  readonly from: TreeNode;
  readonly to: TreeNode;
  readonly imports: GraphImport[];
}

export interface Picture {
  readonly nodes: readonly TreeNode[];
  readonly links: readonly Link[];
}

export interface PictureOptions {
  readonly isExpanded: (folder: TreeNode) => boolean;
  readonly hiddenKinds: readonly TreeNode['kind'][];
  /** Names of modules. Null shows all. */
  readonly only: ReadonlySet<string> | null;
}

export type Timing = 'load' | 'deferred' | 'type-only';

export function timingOf({ typeOnly, deferred }: GraphImport): Timing {
  return typeOnly ? 'type-only' : deferred ? 'deferred' : 'load';
}

/** That of the import that runs soonest. */
export function linkTiming({ imports }: Link): Timing {
  const timings = new Set(imports.map(timingOf));
  return timings.has('load') ? 'load' : timings.has('deferred') ? 'deferred' : 'type-only';
}

export function pictureOf(
  graph: ImportGraph,
  { leaves }: Hierarchy,
  { isExpanded, hiddenKinds, only }: PictureOptions,
): Picture {
  const holders = new Map<string, TreeNode>();
  for (const [name, leaf] of leaves) {
    if (hiddenKinds.includes(leaf.kind) || only?.has(name) === false) continue;
    holders.set(name, ancestorsOf(leaf).findLast((folder) => !isExpanded(folder)) ?? leaf);
  }
  const links = new Map<string, Link>();
  for (const each of graph.imports) {
    const [from, to] = [holders.get(each.from), holders.get(each.to)];
    if (from === undefined || to === undefined || from === to) continue;
    const id = `${from.id}\n${to.id}`;
    const link = links.get(id) ?? { id, from, to, imports: [] };
    links.set(id, link);
    link.imports.push(each);
  }
  return {
    nodes: [...new Set(holders.values())].sort((a, b) => (a.id < b.id ? -1 : 1)),
    links: [...links.values()],
  };
}

/** Tells whether an import is one of those that close a cycle. */
export function cycleTest({ cycles }: ImportGraph): (each: GraphImport) => boolean {
  const cycleOf = new Map(cycles.flatMap((names) => names.map((name) => [name, names])));
  return (each) =>
    timingOf(each) === 'load' && cycleOf.has(each.from) && cycleOf.get(each.from) === cycleOf.get(each.to);
}
