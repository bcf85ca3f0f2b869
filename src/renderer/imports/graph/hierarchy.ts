/** Arranges a graph's modules into the nodes that can be drawn: folders, modules, and one node for each outside package. */
import type { GraphModule, ImportGraph } from '../../../../core/inspect/imports/graph';

export interface TreeNode {
  readonly id: string;
  /** A dotted name, or else a path. */
  readonly name: string;
  readonly kind: GraphModule['kind'];
  /** A file, or a folder of the project. */
  readonly path: string | null;
  readonly parent: TreeNode | null;
  /** Only a folder has any. */
  readonly children: TreeNode[];
  /** Every module at or below it. */
  readonly modules: GraphModule[];
}

export interface Hierarchy {
  readonly roots: readonly TreeNode[];
  readonly byId: ReadonlyMap<string, TreeNode>;
  /** By module name. */
  readonly leaves: ReadonlyMap<string, TreeNode>;
}

/** A namespace package has no file, so it stands where its `__init__.py` would. */
function foldersOf({ path, name, searchPath }: GraphModule, graph: ImportGraph): string[] {
  const base = searchPath === null ? '.' : graph.searchPaths[searchPath].path;
  const parts = path === null ? [...base.split('/'), ...name.split('.')] : path.split('/').slice(0, -1);
  return parts
    .map((_, index) =>
      parts
        .slice(0, index + 1)
        .join('/')
        .replace(/^\.\//, ''),
    )
    .filter((folder) => folder !== '.' && folder !== '');
}

export function arrange(graph: ImportGraph): Hierarchy {
  const roots: TreeNode[] = [];
  const byId = new Map<string, TreeNode>();
  const leaves = new Map<string, TreeNode>();
  const own = graph.modules.filter(({ kind }) => kind === 'first-party');
  const folders = new Map(own.map((module) => [module, foldersOf(module, graph)]));
  const packageNames = new Map(
    own.filter(({ isPackage }) => isPackage).map((module) => [folders.get(module)?.at(-1), module.name]),
  );
  const ownNames = new Set(own.map(({ name }) => name.split('.')[0]));
  const sizes = new Map<string, number>();
  for (const folder of [...folders.values()].flat()) sizes.set(folder, (sizes.get(folder) ?? 0) + 1);

  function enter(
    module: GraphModule,
    parent: TreeNode | null,
    id: string,
    name: string,
    path: string | null,
  ): TreeNode {
    let node = byId.get(id);
    if (node === undefined) {
      node = { id, name, kind: module.kind, path, parent, children: [], modules: [] };
      byId.set(id, node);
      (parent?.children ?? roots).push(node);
    }
    node.modules.push(module);
    return node;
  }

  for (const [module, around] of folders) {
    let parent: TreeNode | null = null;
    for (const [depth, folder] of around.entries()) {
      // A folder that holds only one thing would be one more click for nothing.
      if (sizes.get(folder) === (sizes.get(around[depth + 1]) ?? 1)) continue;
      parent = enter(module, parent, `folder:${folder}`, packageNames.get(folder) ?? `${folder}/`, folder);
    }
    leaves.set(module.name, enter(module, parent, `module:${module.name}`, module.name, module.path));
  }
  for (const module of graph.modules.filter(({ kind }) => kind !== 'first-party')) {
    const [top] = module.name.split('.');
    const name = top === '' || ownNames.has(top) ? module.name : top;
    leaves.set(module.name, enter(module, null, `${module.kind}:${name}`, name, null));
  }
  return { roots, byId, leaves };
}

/** Innermost first. */
export function ancestorsOf({ parent }: TreeNode): TreeNode[] {
  return parent === null ? [] : [parent, ...ancestorsOf(parent)];
}

/** The folders to open for a first picture of about `room` nodes: those that are imported most. */
export function firstExpansion({ roots }: Hierarchy, graph: ImportGraph, room: number): Set<string> {
  const importers = new Map<string, number>();
  for (const { to } of graph.imports) importers.set(to, (importers.get(to) ?? 0) + 1);
  const weight = ({ modules }: TreeNode): number =>
    modules.reduce((sum, { name }) => sum + (importers.get(name) ?? 0), 0);
  const expanded = new Set<string>();
  let shown = roots.filter(({ kind }) => kind === 'first-party');
  for (;;) {
    const folders = shown.filter(({ children }) => children.length > 0);
    const next = folders
      .map((node) => ({ node, weight: weight(node) }))
      .sort((a, b) => b.weight - a.weight)
      .at(0)?.node;
    // A project's main package is worth opening even if the picture gets full.
    if (
      next === undefined ||
      shown.length + next.children.length - 1 > (expanded.size === 0 ? room * 2 : room)
    )
      return expanded;
    expanded.add(next.id);
    shown = [...shown.filter((node) => node !== next), ...next.children];
  }
}
