/* eslint-disable svelte/prefer-svelte-reactivity -- the sets here are replaced, never changed */
import { sort } from 'd3';
import type { GraphModule, ImportGraph } from '../../../core/inspect/imports/graph';
import type { ImportQuery } from '../../contract/imports';
import { project } from '../shell/project.svelte';
import {
  ancestorsOf,
  arrange,
  firstExpansion,
  type Hierarchy,
  type NodeKind,
  type TreeNode,
} from './graph/hierarchy';
import { type CycleLevel, type Lens, narrow, type Narrowed, type Sight } from './graph/lenses';
import { type Link, type Picture, pictureOf } from './graph/picture';

/** Nodes and links are held by their ids, which outlive a reloading of the graph. */
export type Selection =
  | { readonly kind: 'import'; readonly query: ImportQuery }
  | { readonly kind: 'node' | 'link'; readonly id: string };

/** A line that the list of unresolved imports has. */
export interface ReportedImport {
  readonly path: string;
  readonly line: number;
}

const NO_GRAPH: ImportGraph = {
  modules: [],
  imports: [],
  cycles: [],
  loops: [],
  packageLoops: [],
  searchPaths: [],
};
/** A cycle with more members opens on its shortest loop. */
const SMALL_CYCLE = 12;

/** What the user has opened, hidden and chosen in the import graph. */
export class Explorer {
  graph: ImportGraph = $state.raw(NO_GRAPH);
  /** Null until the first check has ended. */
  reported: readonly ReportedImport[] | null = $state.raw(null);
  selection: Selection | null = $state.raw(null);
  lens: Lens | null = $state.raw(null);
  hiddenKinds: readonly NodeKind[] = $state.raw(['stdlib']);
  /** Migrations go with them. */
  showsTests = $state(false);
  search = $state('');
  /** The search path whose modules stand out. */
  searchPath: string | null = $state(null);
  /** Set while the user picks the far end of a chain. */
  chainStart: TreeNode | null = $state.raw(null);
  #expanded: ReadonlySet<string> = $state.raw(new Set());
  #isArranged = false;

  readonly isLoaded: boolean = $derived(this.graph !== NO_GRAPH);

  /** As one text, so that a new check with the same failures does not draw the graph again. */
  readonly #unreportedNames: string = $derived.by(() => {
    if (this.reported === null) return '';
    const { modules, imports } = this.graph;
    const lines = new Set(this.reported.map(({ path, line }) => `${path}:${line}`));
    const paths = new Map(modules.map(({ name, path }) => [name, path]));
    const failed = new Set(
      imports.filter(({ from, line }) => lines.has(`${paths.get(from)}:${line}`)).map(({ to }) => to),
    );
    return modules
      .flatMap(({ name, kind }) => (kind === 'unresolved' && !failed.has(name) ? name : []))
      .join('\n');
  });

  readonly hierarchy: Hierarchy = $derived.by(() => {
    const unreported = new Set(this.#unreportedNames.split('\n'));
    return arrange(this.graph, ({ name }) => !unreported.has(name));
  });

  /** How many modules the switch for tests and migrations governs. A project of nothing else has no such switch. */
  readonly testCount: number = $derived.by(() => {
    const own = this.graph.modules.filter(({ kind }) => kind === 'first-party');
    return own.every(({ role }) => role) ? 0 : own.filter(({ role }) => role).length;
  });

  readonly #sight: Sight = $derived.by(() => {
    const [expanded, { graph, hierarchy, hiddenKinds }] = [this.#expanded, this];
    const hidesTests = !this.showsTests && this.testCount > 0;
    return {
      graph,
      hierarchy,
      isShown: ({ kind, role }) => !(role && hidesTests) && !hiddenKinds.includes(kind),
      holderOf: (leaf) => ancestorsOf(leaf).findLast(({ id }) => !expanded.has(id)) ?? leaf,
    };
  });

  /** Null when what the lens looked at is gone. */
  readonly narrowed: Narrowed | null = $derived(this.lens && narrow(this.#sight, this.lens));

  readonly picture: Picture = $derived.by(() => {
    if (this.narrowed) return this.narrowed.picture;
    const { graph, hierarchy, isShown, holderOf } = this.#sight;
    return pictureOf(graph, hierarchy, (leaf, module) => (isShown(module) ? holderOf(leaf) : null));
  });

  readonly selectedNode: TreeNode | undefined = $derived.by(() => {
    const { selection, hierarchy } = this;
    return selection?.kind === 'node' ? hierarchy.byId.get(selection.id) : undefined;
  });

  readonly selectedLink: Link | undefined = $derived.by(() => {
    const { selection } = this;
    return selection?.kind === 'link' ? this.picture.links.find(({ id }) => id === selection.id) : undefined;
  });

  /** The packages and modules whose names have the search text, the closest first. */
  readonly matches: readonly TreeNode[] = $derived.by(() => {
    const text = this.search.trim().toLowerCase();
    if (text === '') return [];
    const named = [...this.hierarchy.byId.values()].filter(({ id }) => !/^(group|loose):/.test(id));
    // A package's `__init__.py` has the name of its folder, which stands for both.
    const fitting = named.filter(
      ({ name, parent }) => name.toLowerCase().includes(text) && name !== parent?.name,
    );
    return sort(
      fitting,
      ({ name }) => !`.${name.toLowerCase()}`.endsWith(`.${text}`),
      ({ name }) => name.length,
    );
  });

  /** The nodes that the search or the chosen search path picks out. Null when neither is in use. */
  readonly marked: ReadonlySet<TreeNode> | null = $derived.by(() => {
    const text = this.search.trim().toLowerCase();
    if (text === '' && this.searchPath === null) return null;
    const position = this.graph.searchPaths.findIndex(({ path }) => path === this.searchPath);
    const fits = ({ name, searchPath }: GraphModule): boolean =>
      name.toLowerCase().includes(text) && (this.searchPath === null || searchPath === position);
    return new Set(this.picture.nodes.filter((node) => this.picture.members.get(node)?.some(fits)));
  });

  /** The number of diagnostics in each node. */
  readonly tallies: ReadonlyMap<TreeNode, number> = $derived(
    new Map([...this.picture.members].map(([node, modules]) => [node, diagnosticsIn(modules)])),
  );

  /** `room` is the number of nodes that a first picture should have. */
  load(graph: ImportGraph, room: number): void {
    if (JSON.stringify(graph) !== JSON.stringify(this.graph) || !this.isLoaded) this.graph = graph;
    if (!this.#isArranged) this.#expanded = firstExpansion(this.hierarchy, this.#sight.isShown, room);
    this.#isArranged = true;
  }

  /** The next graph is of something else. */
  forget(): void {
    this.#isArranged = false;
    this.lens = this.searchPath = this.chainStart = null;
  }

  expand(folder: TreeNode): void {
    if (this.lens?.kind !== 'focus' || this.lens.id === folder.id) this.lens = null;
    this.#expanded = new Set([...this.#expanded, ...[folder, ...ancestorsOf(folder)].map(({ id }) => id)]);
    if (this.selectedNode === folder) this.selection = null;
  }

  collapse(folder: TreeNode): void {
    if (this.lens?.kind !== 'focus') this.lens = null;
    this.#expanded = new Set([...this.#expanded].filter((id) => id !== folder.id));
    if (this.selection) this.selection = { kind: 'node', id: folder.id };
  }

  readonly expandAll = (): void => void (this.#expanded = new Set(this.hierarchy.byId.keys()));
  readonly collapseAll = (): void => void (this.#expanded = new Set());

  toggleKind(kind: NodeKind): void {
    const { hiddenKinds } = this;
    this.hiddenKinds = hiddenKinds.includes(kind)
      ? hiddenKinds.filter((each) => each !== kind)
      : [...hiddenKinds, kind];
  }

  /** Selects a node, and first opens or shows whatever hides it. While a chain is being picked, it ends the chain. */
  choose(node: TreeNode): void {
    if (this.chainStart && this.chainStart !== node) {
      this.lens = { kind: 'chain', from: this.chainStart.id, to: node.id };
      this.chainStart = this.selection = this.searchPath = null;
      this.search = '';
      return;
    }
    this.selection = { kind: 'node', id: node.id };
    if (this.picture.members.has(node)) return;
    this.lens = null;
    this.hiddenKinds = this.hiddenKinds.filter((kind) => kind !== node.modules[0].kind);
    this.#expanded = new Set(
      [...this.#expanded, ...ancestorsOf(node).map(({ id }) => id)].filter((id) => id !== node.id),
    );
    // A test, or a package that only tests import.
    if (!this.picture.members.has(node) && (node.title !== '__init__' || node.modules[0].role))
      this.showsTests = true;
  }

  /** Opens a folder, and selects the first thing in it. */
  enter(folder: TreeNode): void {
    if (folder.children.length === 0) return;
    this.expand(folder);
    const first = this.picture.nodes.find((node) => ancestorsOf(node).includes(folder));
    if (first) this.selection = { kind: 'node', id: first.id };
  }

  chooseFile(path: string): void {
    const node = [...this.hierarchy.leaves.values()].find((leaf) => leaf.path === path);
    if (node) this.choose(node);
  }

  /** The cycle takes the place of whatever was selected. */
  showCycle(level: CycleLevel, members: readonly string[]): void {
    this.lens = { kind: 'cycle', level, member: members[0], isWhole: members.length <= SMALL_CYCLE };
    this.selection = this.chainStart = this.searchPath = null;
    this.search = '';
  }

  trace(text: string, importer: string | null = null): void {
    this.selection = { kind: 'import', query: { text, importer } };
  }
}

export function diagnosticsIn(modules: readonly GraphModule[]): number {
  const rows = modules.flatMap(({ path }) => project.rowsByFile.get(path ?? '') ?? []);
  return rows.filter(({ standing }) => standing !== 'fixed').length;
}
