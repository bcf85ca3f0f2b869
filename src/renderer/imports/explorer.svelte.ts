/* eslint-disable svelte/prefer-svelte-reactivity -- the sets here are replaced, never changed */
import type { ImportGraph } from '../../../core/inspect/imports/graph';
import type { ImportQuery } from '../../contract/imports';
import { plural } from '../components/format';
import { project } from '../shell/project.svelte';
import { ancestorsOf, arrange, firstExpansion, type Hierarchy, type TreeNode } from './graph/hierarchy';
import { type Link, type Picture, pictureOf } from './graph/picture';
import { type Direction, neighbourhood, shortestChain } from './graph/walks';

/** Nodes and links are held by their ids, which outlive a reloading of the graph. */
export type Selection =
  | { readonly kind: 'import'; readonly query: ImportQuery }
  | { readonly kind: 'node' | 'link'; readonly id: string };

/** A part of the graph that is shown in place of the whole. */
export type Lens =
  | { readonly kind: 'focus'; readonly id: string; readonly depth: number; readonly direction: Direction }
  | { readonly kind: 'chain'; readonly from: string; readonly to: string }
  | { readonly kind: 'cycle'; readonly member: string };

interface Narrowed {
  readonly title: string;
  readonly modules: ReadonlySet<string>;
}

export interface Tally {
  readonly count: number;
  readonly hasErrors: boolean;
}

const NO_GRAPH: ImportGraph = { modules: [], imports: [], cycles: [], searchPaths: [] };
const namesIn = ({ modules }: TreeNode): string[] => modules.map(({ name }) => name);

/** What the user has opened, hidden and chosen in the import graph. */
export class Explorer {
  graph: ImportGraph = $state.raw(NO_GRAPH);
  selection: Selection | null = $state.raw(null);
  lens: Lens | null = $state.raw(null);
  hiddenKinds: readonly TreeNode['kind'][] = $state.raw(['stdlib']);
  search = $state('');
  /** The search path whose modules stand out. */
  searchPath: string | null = $state(null);
  /** Set while the user picks the far end of a chain. */
  chainStart: TreeNode | null = $state.raw(null);
  #expanded: ReadonlySet<string> = $state.raw(new Set());
  #isArranged = false;

  readonly isLoaded: boolean = $derived(this.graph !== NO_GRAPH);
  readonly hierarchy: Hierarchy = $derived(arrange(this.graph));
  /** Null when what the lens looked at is gone. */
  readonly narrowed: Narrowed | null = $derived(this.lens && this.#narrow(this.lens));

  readonly picture: Picture = $derived.by(() => {
    const [expanded, { narrowed }] = [this.#expanded, this];
    const isExact = narrowed !== null && this.lens?.kind !== 'focus';
    return pictureOf(this.graph, this.hierarchy, {
      isExpanded: ({ id }) => isExact || expanded.has(id),
      hiddenKinds: isExact ? [] : this.hiddenKinds,
      only: narrowed?.modules ?? null,
    });
  });

  readonly selectedNode: TreeNode | undefined = $derived.by(() => {
    const { selection, hierarchy } = this;
    if (selection?.kind === 'import') return hierarchy.leaves.get(selection.query.text.split(':')[0]);
    return selection?.kind === 'node' ? hierarchy.byId.get(selection.id) : undefined;
  });

  readonly selectedLink: Link | undefined = $derived.by(() => {
    const { selection } = this;
    return selection?.kind === 'link' ? this.picture.links.find(({ id }) => id === selection.id) : undefined;
  });

  /** The nodes that the search or the chosen search path picks out. Null when neither is in use. */
  readonly marked: ReadonlySet<TreeNode> | null = $derived.by(() => {
    const text = this.search.trim().toLowerCase();
    if (text === '' && this.searchPath === null) return null;
    const position = this.graph.searchPaths.findIndex(({ path }) => path === this.searchPath);
    const fits = ({ modules }: TreeNode): boolean =>
      modules.some(
        ({ name, searchPath }) =>
          name.toLowerCase().includes(text) && (this.searchPath === null || searchPath === position),
      );
    return new Set(this.picture.nodes.filter(fits));
  });

  readonly tallies: ReadonlyMap<TreeNode, Tally> = $derived.by(() => {
    const { rowsByFile } = project;
    const tally = ({ modules }: TreeNode): Tally => {
      const rows = modules
        .flatMap(({ path }) => rowsByFile.get(path ?? '') ?? [])
        .filter(({ standing }) => standing !== 'fixed');
      return { count: rows.length, hasErrors: rows.some(({ severity }) => severity === 'error') };
    };
    return new Map(this.picture.nodes.map((node) => [node, tally(node)]));
  });

  /** `room` is the number of nodes that a first picture should have. */
  load(graph: ImportGraph, room: number): void {
    if (JSON.stringify(graph) !== JSON.stringify(this.graph) || !this.isLoaded) this.graph = graph;
    if (!this.#isArranged) this.#expanded = firstExpansion(this.hierarchy, graph, room);
    this.#isArranged = true;
  }

  /** The next graph is of something else. */
  forget(): void {
    this.#isArranged = false;
    this.lens = this.searchPath = this.chainStart = null;
  }

  expand(folder: TreeNode): void {
    this.#expanded = new Set([...this.#expanded, folder.id]);
    if (this.selectedNode === folder) this.selection = null;
  }

  collapse(folder: TreeNode): void {
    if (this.lens?.kind !== 'focus') this.lens = null;
    this.#expanded = new Set([...this.#expanded].filter((id) => id !== folder.id));
    this.selection = { kind: 'node', id: folder.id };
  }

  readonly expandAll = (): void => void (this.#expanded = new Set(this.hierarchy.byId.keys()));
  readonly collapseAll = (): void => void (this.#expanded = new Set());

  toggleKind(kind: TreeNode['kind']): void {
    const { hiddenKinds } = this;
    this.hiddenKinds = hiddenKinds.includes(kind)
      ? hiddenKinds.filter((each) => each !== kind)
      : [...hiddenKinds, kind];
  }

  /** Selects a node, and first opens or shows whatever hides it. */
  choose(node: TreeNode): void {
    this.selection = { kind: 'node', id: node.id };
    if (this.chainStart && this.chainStart !== node) {
      this.lens = { kind: 'chain', from: this.chainStart.id, to: node.id };
      this.chainStart = null;
    } else if (!this.picture.nodes.includes(node)) {
      this.lens = null;
      this.hiddenKinds = this.hiddenKinds.filter((kind) => kind !== node.kind);
      this.#expanded = new Set(
        [...this.#expanded, ...ancestorsOf(node).map(({ id }) => id)].filter((id) => id !== node.id),
      );
    }
  }

  chooseFile(path: string): void {
    const node = [...this.hierarchy.leaves.values()].find((leaf) => leaf.path === path);
    if (node) this.choose(node);
  }

  trace(text: string, importer: string | null = null): void {
    this.selection = { kind: 'import', query: { text, importer } };
  }

  #narrow(lens: Lens): Narrowed | null {
    const { imports, cycles } = this.graph;
    const { byId } = this.hierarchy;
    if (lens.kind === 'cycle') {
      const cycle = cycles.find((names) => names.includes(lens.member));
      return cycle
        ? { title: `A cycle of ${plural(cycle.length, 'module')}`, modules: new Set(cycle) }
        : null;
    }
    if (lens.kind === 'focus') {
      const node = byId.get(lens.id);
      return node
        ? {
            title: `Around \`${node.name}\``,
            modules: neighbourhood(imports, namesIn(node), lens.depth, lens.direction),
          }
        : null;
    }
    const [from, to] = [byId.get(lens.from), byId.get(lens.to)];
    if (!from || !to) return null;
    const chain =
      shortestChain(imports, namesIn(from), namesIn(to)) ??
      shortestChain(imports, namesIn(to), namesIn(from));
    if (chain) return { title: chain.map((name) => `\`${name}\``).join(' → '), modules: new Set(chain) };
    return {
      title: `No imports lead between \`${from.name}\` and \`${to.name}\``,
      modules: new Set([namesIn(from)[0], namesIn(to)[0]]),
    };
  }
}
