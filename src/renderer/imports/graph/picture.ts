/** What is shown of a graph, given what is open and what is hidden. */
import { group } from 'd3';
import type { GraphImport, GraphModule, ImportGraph } from '../../../../core/inspect/imports/graph';
import type { Hierarchy, TreeNode } from './hierarchy';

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
  /** The modules that each node stands for here. */
  readonly members: ReadonlyMap<TreeNode, readonly GraphModule[]>;
}

export type Timing = 'load' | 'deferred' | 'type-only';

/** The soonest first. */
export const TIMING_ORDER: readonly Timing[] = ['load', 'deferred', 'type-only'];

export function timingOf({ typeOnly, deferred }: GraphImport): Timing {
  return typeOnly ? 'type-only' : deferred ? 'deferred' : 'load';
}

/** That of the import that runs soonest. */
export function linkTiming({ imports }: Link): Timing {
  return TIMING_ORDER.find((timing) => imports.some((each) => timingOf(each) === timing)) ?? 'load';
}

export const linkId = (from: TreeNode, to: TreeNode): string => `${from.id}\n${to.id}`;

/** The same for an import and for its copy in a loop. */
export const importKey = ({ from, to, line }: GraphImport): string => `${from}\n${to}\n${line}`;

/** `holderOf` gives the node that stands for a module, or null to hide it. */
export function pictureOf(
  { modules, imports }: Pick<ImportGraph, 'modules' | 'imports'>,
  { leaves }: Hierarchy,
  holderOf: (leaf: TreeNode, module: GraphModule) => TreeNode | null,
): Picture {
  const holders = new Map<string, TreeNode>();
  for (const module of modules) {
    const leaf = leaves.get(module.name);
    const holder = leaf && holderOf(leaf, module);
    if (holder) holders.set(module.name, holder);
  }
  const links = new Map<string, Link>();
  const linked = new Set<string>();
  for (const each of imports) {
    const [from, to] = [holders.get(each.from), holders.get(each.to)];
    if (from === undefined || to === undefined || from === to) continue;
    const id = linkId(from, to);
    const link = links.get(id) ?? { id, from, to, imports: [] };
    links.set(id, link);
    link.imports.push(each);
    linked.add(each.from).add(each.to);
  }
  const held = modules.flatMap((module) => {
    const holder = holders.get(module.name);
    if (!holder) return [];
    // A frame stands for its package, so a bare `__init__.py` in it adds nothing; nor does what only hidden code imports.
    const needsLink = module.kind !== 'first-party' || holder.title === '__init__';
    return needsLink && !linked.has(module.name) ? [] : { holder, module };
  });
  const members = new Map(
    [...group(held, ({ holder }) => holder)].map(([holder, own]) => [
      holder,
      own.map(({ module }) => module),
    ]),
  );
  return {
    nodes: [...members.keys()].sort((a, b) => (a.id < b.id ? -1 : 1)),
    links: [...links.values()],
    members,
  };
}

/** The modules of a folder, or the packages of a group from outside. */
export function sizeOf(node: TreeNode, { members }: Picture): number {
  const shown = new Set(members.get(node) ?? node.modules);
  return node.kind === 'first-party'
    ? shown.size
    : node.children.filter(({ modules }) => modules.some((module) => shown.has(module))).length;
}
