<!-- The dependency matrix: its order, its cursor and its keys. MatrixSheet draws the part that is in sight. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import { plural } from '../../components/format';
  import { Answer } from '../../shell/answer.svelte';
  import type { Explorer } from '../explorer.svelte';
  import { ancestorsOf, type TreeNode } from '../graph/hierarchy';
  import { inWorker } from '../graph/layout/in-worker';
  import { ARROW_KEYS } from '../graph/neighbours';
  import { structureOf } from '../graph/structure';
  import { type Grid, gridOf } from './grid';
  import MatrixSheet from './MatrixSheet.svelte';

  const { explorer }: { explorer: Explorer } = $props();
  const PAGE = 15;

  const answer = new Answer<Grid>(async (signal) => {
    const { graph, picture, narrowed } = explorer;
    const { items, arrows } = structureOf({ graph, picture, narrowed, inLanes: false }, () => ({
      width: 0,
      height: 0,
    }));
    return gridOf(picture, await inWorker({ items, arrows }, signal), narrowed === null);
  });
  const grid = $derived(answer.value);

  /** It holds nodes, so that it stays with them when packages open and close. */
  let cursor: { from: TreeNode; to: TreeNode } | undefined = $state.raw();
  let hovered: { row: number; column: number } | undefined = $state.raw();

  function positionOf(node: TreeNode): number {
    const lineage = [node, ...ancestorsOf(node)];
    return Math.max(
      0,
      grid?.nodes.findIndex((each) => lineage.includes(each) || ancestorsOf(each).includes(node)) ?? 0,
    );
  }

  const at = $derived(cursor && { row: positionOf(cursor.from), column: positionOf(cursor.to) });
  const caption = $derived.by(() => {
    const { row, column } = hovered ?? at ?? {};
    if (!grid || row === undefined || column === undefined || Math.max(row, column) >= grid.nodes.length)
      return '';
    const [from, to] = [grid.nodes[row].name, grid.nodes[column].name];
    const cell = grid.cells[row].find((each) => each.column === column);
    if (!cell) return row === column ? from : `${from} does not import ${to}`;
    const against = cell.isAgainst
      ? cell.runsOnLoad
        ? ', against the layers'
        : ', against the layers but not on load'
      : '';
    return `${from} imports ${to} in ${plural(cell.link.imports.length, 'line')}${against}`;
  });

  $effect(() => {
    const { selectedNode, selectedLink } = explorer;
    const chosen = selectedLink ?? (selectedNode && { from: selectedNode, to: selectedNode });
    if (chosen) untrack(() => (cursor = { from: chosen.from, to: chosen.to }));
  });

  function pick(row: number, column: number): void {
    if (!grid) return;
    cursor = { from: grid.nodes[row], to: grid.nodes[column] };
    const cell = grid.cells[row].find((each) => each.column === column);
    if (row === column) explorer.choose(cursor.from);
    else explorer.selection = cell ? { kind: 'link', id: cell.link.id } : null;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!grid || grid.nodes.length === 0) return;
    const { row, column } = at ?? { row: 0, column: 0 };
    const way =
      ARROW_KEYS[event.key] ??
      { PageDown: [0, PAGE], PageUp: [0, -PAGE], Home: [row - column, 0] }[event.key];
    const nodeAt = (index: number): TreeNode =>
      grid.nodes[Math.max(0, Math.min(grid.nodes.length - 1, index))];
    const node = grid.nodes[row];
    if (way)
      cursor = at ? { from: nodeAt(row + way[1]), to: nodeAt(column + way[0]) } : { from: node, to: node };
    else if (event.key === 'Enter') pick(row, column);
    else if (event.key === '+' && node.children.length > 0) explorer.expand(node);
    else if (event.key === '-' && node.parent) explorer.collapse(node.parent);
    else return;
    hovered = undefined;
    event.preventDefault();
  }
</script>

{#if grid}
  <MatrixSheet {grid} {explorer} cursor={at} bind:hovered onpick={pick} {onkeydown} />
{:else if answer.error}
  <p role="alert">The matrix could not be ordered: {answer.error}</p>
{:else}
  <EmptyState title="Following the imports…" />
{/if}
<footer class="muted">
  <span class="said truncate" role="status">{caption}</span>
  {#if !caption}
    <span class="truncate">
      A row imports a column. <i></i> With the layers <i class="against"></i> Against them, on load
      <i class="late"></i> In functions or for types only
    </span>
  {/if}
</footer>

<style>
  footer {
    display: flex;
    flex: none;
    align-items: center;
    height: 26px;
    padding: 0 var(--space-3);
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
    font-size: var(--text-xs);
  }
  .said {
    color: var(--text);
    font-size: var(--text-sm);
  }
  i {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin: 0 2px 0 var(--space-3);
    border-radius: 2px;
    background: var(--accent);
    vertical-align: -1px;
    opacity: 0.4;
  }
  .against {
    border-radius: 5px;
    background: var(--warning-bar);
    opacity: 1;
  }
  .late {
    border: 1px dashed var(--text-muted);
    background: none;
    opacity: 1;
  }
  p {
    margin: auto;
  }
</style>
