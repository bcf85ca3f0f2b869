/** A lens shows one part of the graph in place of the whole, to answer one question. */
import { least, sum } from 'd3';
import type { GraphImport, GraphModule, ImportGraph } from '../../../../core/inspect/imports/graph';
import { type Loop, runsOnLoad } from '../../../../core/inspect/imports/loops';
import { plural } from '../../components/format';
import { ancestorsOf, commonNode, type Hierarchy, type TreeNode } from './hierarchy';
import { importKey, type Link, type Picture, pictureOf } from './picture';
import { type Direction, neighbourhood, shortestChain } from './walks';

export type CycleLevel = 'module' | 'package';

/** It holds nodes by their ids, which outlive a reloading of the graph. */
export type Lens =
  | { readonly kind: 'focus'; readonly id: string; readonly depth: number; readonly direction: Direction }
  | { readonly kind: 'chain'; readonly from: string; readonly to: string }
  | {
      readonly kind: 'cycle';
      readonly level: CycleLevel;
      readonly member: string;
      readonly isWhole: boolean;
    };

/** The whole graph, as the user has opened and filtered it. */
export interface Sight {
  readonly graph: ImportGraph;
  readonly hierarchy: Hierarchy;
  readonly isShown: (module: GraphModule) => boolean;
  /** The outermost closed folder around a leaf, or the leaf. */
  readonly holderOf: (leaf: TreeNode) => TreeNode;
}

export interface Narrowed {
  readonly title: string;
  readonly picture: Picture;
  /** Nodes with a lower number go higher. */
  readonly bands?: ReadonlyMap<TreeNode, number>;
  /** The links that answer the question. */
  readonly stressed: ReadonlySet<Link>;
  /** In a cycle, the links to remove. */
  readonly cut?: ReadonlySet<Link>;
  readonly loop?: Loop;
}

const namesIn = ({ modules }: TreeNode): string[] => modules.map(({ name }) => name);

export const loopsAt = (graph: ImportGraph, level: CycleLevel): readonly Loop[] =>
  level === 'module' ? graph.loops : graph.packageLoops;

function linksWith({ links }: Picture, imports: readonly GraphImport[]): Set<Link> {
  const keys = new Set(imports.map(importKey));
  return new Set(links.filter((link) => link.imports.some((each) => keys.has(importKey(each)))));
}

function focus(
  { graph, hierarchy, isShown, holderOf }: Sight,
  node: TreeNode,
  depth: number,
  direction: Direction,
): Narrowed {
  const own = new Set(namesIn(node));
  const shown = new Set(graph.modules.filter(isShown).map(({ name }) => name));
  const starts = [...own].some((name) => shown.has(name))
    ? [...own].filter((name) => shown.has(name))
    : [...own];
  for (const name of starts) shown.add(name);
  const imports = graph.imports.filter(({ from, to }) => shown.has(from) && shown.has(to));
  const distances = neighbourhood(imports, starts, depth, direction);
  const around = new Set(ancestorsOf(node));
  // A closed folder around the node would swallow it, so its other parts are shown one by one.
  const outerPart = (leaf: TreeNode): TreeNode => {
    const holder = holderOf(leaf);
    return around.has(holder)
      ? (ancestorsOf(leaf).findLast((folder) => !around.has(folder)) ?? leaf)
      : holder;
  };
  const picture = pictureOf(graph, hierarchy, (leaf, { name }) =>
    distances.has(name) ? (own.has(name) ? node : outerPart(leaf)) : null,
  );
  const stressed = new Set(picture.links.filter(({ from, to }) => from === node || to === node));
  const bandOf = (other: TreeNode): number => {
    // A neighbour on both sides goes to the side with more imports.
    const sent = sum(
      stressed,
      ({ from, to, imports }) => (to === other ? 1 : from === other ? -1 : 0) * imports.length,
    );
    if (other !== node && direction === 'both' && sent !== 0) return Math.sign(sent);
    return (
      least(
        (picture.members.get(other) ?? []).map(({ name }) => distances.get(name) ?? 0),
        (each) => Math.abs(each),
      ) ?? 0
    );
  };
  const bands = new Map(picture.nodes.map((other) => [other, bandOf(other)]));
  return { title: `Around \`${node.name}\`: importers above, imports below`, picture, bands, stressed };
}

function chain({ graph, hierarchy }: Sight, from: TreeNode, to: TreeNode): Narrowed {
  const names =
    shortestChain(graph.imports, namesIn(from), namesIn(to)) ??
    shortestChain(graph.imports, namesIn(to), namesIn(from));
  if (names === null) {
    const ends = (leaf: TreeNode): TreeNode | null =>
      [leaf, ...ancestorsOf(leaf)].find((each) => each === from || each === to) ?? null;
    const title = `No imports lead between \`${from.name}\` and \`${to.name}\``;
    return { title, picture: pictureOf(graph, hierarchy, ends), stressed: new Set() };
  }
  const picture = pictureOf(graph, hierarchy, (leaf, { name }) => (names.includes(name) ? leaf : null));
  const steps = graph.imports.filter(
    (each) => names.includes(each.from) && names[names.indexOf(each.from) + 1] === each.to,
  );
  return {
    title: names.map((name) => `\`${name}\``).join(' → '),
    picture,
    bands: new Map(
      picture.nodes.map((node) => [node, names.findIndex((name) => hierarchy.leaves.get(name) === node)]),
    ),
    stressed: linksWith(picture, steps),
  };
}

/** The member of a loop that a module is, or is in. */
export function memberOf({ members }: Loop, level: CycleLevel, name: string): string | undefined {
  return members.find((member) => name === member || (level === 'package' && name.startsWith(`${member}.`)));
}

function cycle({ graph, hierarchy }: Sight, loop: Loop, level: CycleLevel, isWhole: boolean): Narrowed {
  const wanted = isWhole ? loop.members : loop.shortest.map(({ from }) => memberOf(loop, level, from));
  const holders = new Map<string, TreeNode>();
  for (const member of wanted) {
    const inside = graph.modules.filter(
      ({ name, kind, role }) =>
        kind === 'first-party' && (level === 'module' || !role) && memberOf(loop, level, name) === member,
    );
    const leaves = inside.flatMap(({ name }) => hierarchy.leaves.get(name) ?? []);
    const holder = commonNode(leaves);
    for (const leaf of leaves) holders.set(leaf.name, holder ?? leaf);
  }
  const onLoad = { modules: graph.modules, imports: graph.imports.filter(runsOnLoad) };
  const picture = pictureOf(onLoad, hierarchy, (_, { name }) => holders.get(name) ?? null);
  return {
    title: `A cycle of ${plural(loop.members.length, level)}`,
    picture,
    stressed: linksWith(picture, loop.shortest),
    cut: linksWith(picture, loop.cut),
    loop,
  };
}

/** Null when what the lens looked at is gone. */
export function narrow(sight: Sight, lens: Lens): Narrowed | null {
  const { byId } = sight.hierarchy;
  if (lens.kind === 'cycle') {
    const loop = loopsAt(sight.graph, lens.level).find(({ members }) => members.includes(lens.member));
    return loop ? cycle(sight, loop, lens.level, lens.isWhole) : null;
  }
  if (lens.kind === 'focus') {
    const node = byId.get(lens.id);
    return node ? focus(sight, node, lens.depth, lens.direction) : null;
  }
  const [from, to] = [byId.get(lens.from), byId.get(lens.to)];
  return from && to ? chain(sight, from, to) : null;
}
