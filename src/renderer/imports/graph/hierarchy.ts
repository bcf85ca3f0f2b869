/** Arranges a graph's modules into what can be drawn: folders, modules, and groups of outside packages. */
import type { GraphModule, ImportGraph } from '../../../../core/inspect/imports/graph';

/** `unreported` does not resolve either, but is allowed, suppressed or in code that cannot run. */
export type NodeKind = GraphModule['kind'] | 'unreported';

export const NODE_KINDS: Readonly<Record<NodeKind, string>> = {
  'first-party': 'Project',
  'third-party': 'Third party',
  stdlib: 'Standard library',
  unresolved: 'Unresolved',
  unreported: 'Absent, not reported',
};

export interface TreeNode {
  readonly id: string;
  /** A dotted name, or else a path or the name of a group. */
  readonly name: string;
  /** What tells it from its siblings. */
  readonly title: string;
  readonly kind: NodeKind;
  /** A file, or a folder of the project. */
  readonly path: string | null;
  readonly parent: TreeNode | null;
  /** Only a folder or a group has any. */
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

/** Beside a few subpackages, more modules than this get a group of their own, or they would bury them. */
const MOST_LOOSE_MODULES = 30;
const FEW_SUBPACKAGES = 3;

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

function tally(keys: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** The path below a folder, as an import would spell it. */
function titleIn(folder: string, path: string): string {
  const below = path.slice(folder.length + 1).replace(/\.pyi?$/, '');
  return below.replace(/\/__init__$/, '').replaceAll('/', '.') || '__init__';
}

export function arrange(graph: ImportGraph, isReported: (module: GraphModule) => boolean): Hierarchy {
  const roots: TreeNode[] = [];
  const byId = new Map<string, TreeNode>();
  const leaves = new Map<string, TreeNode>();

  function enter(module: GraphModule, wanted: Omit<TreeNode, 'children' | 'modules'>): TreeNode {
    let node = byId.get(wanted.id);
    if (node === undefined) {
      node = { ...wanted, children: [], modules: [] };
      byId.set(node.id, node);
      (node.parent?.children ?? roots).push(node);
    }
    node.modules.push(module);
    return node;
  }

  const own = graph.modules
    .filter(({ kind }) => kind === 'first-party')
    .map((module) => ({ module, all: foldersOf(module, graph) }));
  const packageNames = new Map(
    own.filter(({ module }) => module.isPackage).map(({ module, all }) => [all.at(-1), module.name]),
  );
  const sizes = tally(own.flatMap(({ all }) => all));
  // A folder that holds only one thing would be one more click for nothing.
  const placed = own.map(({ module, all }) => ({
    module,
    all,
    folders: all.filter((folder, depth) => sizes.get(folder) !== (sizes.get(all[depth + 1]) ?? 1)),
  }));
  const loose = tally(placed.filter(({ module }) => !module.role).map(({ folders }) => folders.at(-1) ?? ''));
  const parents = new Map(
    placed.flatMap(({ folders }) => folders.map((folder, depth) => [folder, folders[depth - 1] ?? ''])),
  );
  const subpackages = tally([...parents.values()]);

  for (const { module, all, folders } of placed) {
    const { kind } = module;
    let parent: TreeNode | null = null;
    for (const [depth, path] of folders.entries()) {
      const name = packageNames.get(path) ?? `${path}/`;
      const title = depth === 0 ? name : titleIn(folders[depth - 1], path);
      parent = enter(module, { id: `folder:${path}`, name, title, kind, path, parent });
    }
    const home = folders.at(-1) ?? '';
    const title = parent ? titleIn(home, module.path ?? all.at(-1) ?? '') : module.name;
    if ((loose.get(home) ?? 0) > MOST_LOOSE_MODULES && (subpackages.get(home) ?? 0) >= FEW_SUBPACKAGES) {
      const name = parent ? `Modules of ${parent.name}` : 'Top-level modules';
      parent = enter(module, {
        id: `loose:${home}`,
        name,
        title: 'top-level modules',
        kind,
        path: null,
        parent,
      });
    }
    leaves.set(
      module.name,
      enter(module, {
        id: `module:${module.name}`,
        name: module.name,
        title,
        kind,
        path: module.path,
        parent,
      }),
    );
  }

  const ownNames = new Set(own.map(({ module }) => module.name.split('.')[0]));
  for (const module of graph.modules.filter(({ kind }) => kind !== 'first-party')) {
    const kind = module.kind === 'unresolved' && !isReported(module) ? 'unreported' : module.kind;
    const [top] = module.name.split('.');
    const name = top === '' || ownNames.has(top) ? module.name : top;
    const title = NODE_KINDS[kind];
    const parent = enter(module, { id: `group:${kind}`, name: title, title, kind, path: null, parent: null });
    leaves.set(
      module.name,
      enter(module, { id: `${kind}:${name}`, name, title: name, kind, path: null, parent }),
    );
  }
  return { roots, byId, leaves };
}

/** The innermost package that all these dotted names are or are in. It may be empty. */
export function sharedPackage(names: readonly string[]): string {
  const [first, ...others] = names.map((name) => name.split('.'));
  const fork = first.findIndex((part, index) => others.some((other) => other[index] !== part));
  return first.slice(0, fork < 0 ? undefined : fork).join('.');
}

/** Innermost first. */
export function ancestorsOf({ parent }: TreeNode): TreeNode[] {
  return parent === null ? [] : [parent, ...ancestorsOf(parent)];
}

/** The innermost node that holds all of these. */
export function commonNode(nodes: readonly TreeNode[]): TreeNode | undefined {
  const lineages = nodes.map((node) => [node, ...ancestorsOf(node)]);
  return lineages.at(0)?.find((outer) => lineages.every((lineage) => lineage.includes(outer)));
}

/** The folders to open for a first picture of about `room` nodes: the largest, for as long as they fit. */
export function firstExpansion(
  { roots }: Hierarchy,
  isShown: (module: GraphModule) => boolean,
  room: number,
): Set<string> {
  const sizeOf = ({ modules }: TreeNode): number => modules.filter(isShown).length;
  const present = (nodes: readonly TreeNode[]): TreeNode[] =>
    nodes.filter((node) => node.kind === 'first-party' && sizeOf(node) > 0);
  const expanded = new Set<string>();
  let shown = present(roots);
  for (;;) {
    const next = shown
      .filter(({ children }) => children.length > 0)
      .sort((a, b) => sizeOf(b) - sizeOf(a))
      .at(0);
    if (next === undefined) return expanded;
    const opened = [...shown.filter((node) => node !== next), ...present(next.children)];
    // A project's main package is worth opening even if the picture gets full.
    if (opened.length > (expanded.size === 0 ? room * 2 : room)) return expanded;
    expanded.add(next.id);
    shown = opened;
  }
}
