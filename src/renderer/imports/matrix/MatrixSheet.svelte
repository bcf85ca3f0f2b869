<!-- Draws only the cells that are in sight, so that a matrix of any size scrolls at the same speed. -->
<script lang="ts">
  import { max, pointer, range, scaleLog } from 'd3';
  import { untrack } from 'svelte';
  import type { Explorer } from '../explorer.svelte';
  import { ancestorsOf, type TreeNode } from '../graph/hierarchy';
  import type { Grid } from './grid';

  interface Place {
    row: number;
    column: number;
  }

  interface Props {
    grid: Grid;
    explorer: Explorer;
    cursor: Place | undefined;
    hovered: Place | undefined;
    onpick: (row: number, column: number) => void;
    onkeydown: (event: KeyboardEvent) => void;
  }

  let { grid, explorer, cursor, hovered = $bindable(), onpick, onkeydown }: Props = $props();
  const CELL = { least: 22, most: 42 };
  const INDENT = 18;
  /** Close enough for cutting labels short. */
  const CHARACTER_WIDTH = 6.6;
  const id = $props.id();

  let scroller: HTMLElement;
  let [width, height, scrollLeft, scrollTop] = $state([0, 0, 0, 0]);

  const { nodes, blocks } = $derived(grid);
  const titleOf = (node: TreeNode): string => (grid.isNested ? node.title : node.name);
  const indentOf = (node: TreeNode): number => 8 + (grid.isNested ? ancestorsOf(node).length * INDENT : 0);
  const longest = $derived((max(nodes, (node) => titleOf(node).length) ?? 0) * CHARACTER_WIDTH);
  /** The width of the row labels and the height of the column labels. */
  const left = $derived(Math.round(Math.min(width * 0.4, longest + (max(nodes, indentOf) ?? 0) + 36)));
  const top = $derived(Math.round(Math.min(height * 0.2, longest + 20)));
  const size = $derived(
    Math.floor(
      Math.max(
        CELL.least,
        Math.min(CELL.most, (width - left - 12) / nodes.length, (height - top - 12) / nodes.length),
      ),
    ),
  );
  const extent = $derived(nodes.length * size);
  const inSight = (scroll: number, room: number): number[] =>
    range(Math.floor(scroll / size), Math.min(nodes.length, Math.ceil((scroll + room) / size)));
  const rows = $derived(inSight(scrollTop, height - top));
  const columns = $derived(inSight(scrollLeft, width - left));
  const cells = $derived(
    rows.flatMap((row) =>
      grid.cells[row].filter(({ column }) => column >= columns[0] && column < columns[0] + columns.length),
    ),
  );
  const frames = $derived(
    blocks.filter(({ first, last }) => last >= rows[0] && first < rows[0] + rows.length),
  );
  const shade = $derived(
    scaleLog([1, Math.max(2, max(grid.cells.flat(), ({ link }) => link.imports.length) ?? 2)], [0.12, 0.5]),
  );
  const pointed = $derived(hovered ?? cursor);

  function clip(text: string, room: number): string {
    const fitting = Math.max(2, Math.floor(room / CHARACTER_WIDTH));
    return text.length > fitting ? `${text.slice(0, fitting - 1)}…` : text;
  }

  function placeOf(event: MouseEvent): Place | undefined {
    const [x, y] = pointer(event);
    const [row, column] = [Math.floor(y / size), Math.floor(x / size)];
    return Math.min(row, column) >= 0 && Math.max(row, column) < nodes.length ? { row, column } : undefined;
  }

  function onclick(event: MouseEvent): void {
    const place = placeOf(event);
    if (place) onpick(place.row, place.column);
  }

  $effect(() => {
    if (!cursor || width === 0) return;
    const { row, column } = cursor;
    const into = (scroll: number, index: number, room: number): number =>
      Math.min(index * size, Math.max(scroll, (index + 1) * size - room));
    untrack(() =>
      scroller.scrollTo(into(scrollLeft, column, width - left), into(scrollTop, row, height - top)),
    );
  });
</script>

<!-- It has keys of its own, which is what the role `application` is for. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class="scroller"
  role="application"
  tabindex="0"
  aria-label="Matrix. Arrow keys move, Enter lists a cell's imports, plus opens the row's package, and minus closes it."
  bind:this={scroller}
  bind:clientWidth={width}
  bind:clientHeight={height}
  onscroll={() => ({ scrollLeft, scrollTop } = scroller)}
  {onkeydown}
>
  <div style:width="{left + extent + 12}px" style:height="{top + extent + 12}px">
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
    <svg
      aria-hidden="true"
      width={Math.min(width, left + extent + 12)}
      height={Math.min(height, top + extent + 12)}
    >
      <pattern id="{id}-grid" width={size} height={size} patternUnits="userSpaceOnUse">
        <path class="rule" d="M0.5,{size}V0.5H{size}" />
      </pattern>
      <g
        transform="translate({left - scrollLeft},{top - scrollTop})"
        onpointermove={(event) => (hovered = placeOf(event))}
        onpointerleave={() => (hovered = undefined)}
        {onclick}
      >
        <rect class="paper" width={extent + 1} height={extent + 1} fill="url(#{id}-grid)" />
        {#if pointed}
          <rect class="guide" y={pointed.row * size} width={extent} height={size} />
          <rect class="guide" x={pointed.column * size} width={size} height={extent} />
        {/if}
        {#each rows as row (row)}<rect
            class="diagonal"
            x={row * size}
            y={row * size}
            width={size}
            height={size}
          />{/each}
        {#each cells as { row, column, link, isAgainst, runsOnLoad } (link.id)}
          {@const count = link.imports.length}
          <g
            class="cell"
            class:against={isAgainst}
            class:late={!runsOnLoad}
            data-link="{link.from.name} → {link.to.name}"
            transform="translate({column * size},{row * size})"
          >
            <rect
              x="2"
              y="2"
              width={size - 3}
              height={size - 3}
              rx={isAgainst ? size / 2 : 3}
              fill-opacity={isAgainst ? 1 : shade(count)}
            />
            <text x={size / 2 + 0.5} y={size / 2 + 4}>
              {count < 1000 ? count : `${Math.round(count / 1000)}k`}
            </text>
          </g>
        {/each}
        {#each frames as { folder, first, last } (folder.id)}
          {@const side = (last - first + 1) * size}
          <rect class="block" x={first * size + 0.5} y={first * size + 0.5} width={side} height={side} />
        {/each}
        {#if cursor}
          <rect
            class="cursor"
            x={cursor.column * size + 0.5}
            y={cursor.row * size + 0.5}
            width={size}
            height={size}
            rx="3"
          />
        {/if}
      </g>

      <rect class="margin" {width} height={top} />
      {#each columns as column (column)}
        {@const node = nodes[column]}
        <text
          class="label {node.kind}"
          class:pointed={pointed?.column === column}
          transform="translate({left - scrollLeft + (column + 0.5) * size + 4},{top - 8}) rotate(-90)"
          onclick={() => onpick(column, column)}
        >
          <title>{node.name}</title>{clip(titleOf(node), top - 12)}
        </text>
      {/each}

      <rect class="margin" width={left} {height} />
      <g transform="translate(0,{top - scrollTop})">
        {#each frames as { folder, depth, first, last } (folder.id)}
          {@const from = Math.max(first * size, scrollTop)}
          {@const span = Math.max(0, Math.min((last + 1) * size, scrollTop + height - top) - from - 2)}
          <g
            class="spine"
            data-name={folder.name}
            transform="translate({6 + depth * INDENT},{from + 1})"
            onclick={() => explorer.collapse(folder)}
          >
            <title>Collapse {folder.name}</title>
            <rect width={INDENT - 2} height={span} rx="4" />
            <path d="M4,10h8" />
            {#if span > 40}<text transform="translate(12,20) rotate(-90)">
                {clip(folder.title, span - 22)}
              </text>{/if}
          </g>
        {/each}
        {#each rows as row (row)}
          {@const node = nodes[row]}
          {@const x = indentOf(node)}
          <g class="heading" data-name={node.name} transform="translate({x},{(row + 0.5) * size})">
            {#if explorer.marked?.has(node)}<rect
                class="marked"
                y={-size / 2 + 2}
                width={left - x - 2}
                height={size - 4}
                rx="4"
              />{/if}
            {#if node.children.length > 0}
              <g class="expand" onclick={() => explorer.expand(node)}>
                <title>Expand</title>
                <circle cx="9" r="9" /><path d="M5,0h8M9,-4v8" />
              </g>
            {/if}
            <text
              class="label {node.kind}"
              class:pointed={pointed?.row === row}
              x="20"
              y="4"
              onclick={() => onpick(row, row)}
            >
              <title>{node.name}</title>{clip(titleOf(node), left - x - 24)}
            </text>
          </g>
        {/each}
      </g>
      <rect class="margin" width={left} height={top} />
      <text class="corner" x="10" y={top - 8}>Importers ↓</text>
      <text class="corner" x={left - 8} y="18" text-anchor="end">Imported →</text>
    </svg>
  </div>
</div>

<style>
  .scroller {
    flex: 1;
    min-height: 0;
    overflow: auto;
    user-select: none;
  }
  svg {
    position: sticky;
    top: 0;
    left: 0;
    display: block;
    fill: var(--text);
    font-size: var(--text-sm);
  }
  .rule {
    fill: none;
    stroke: var(--border);
  }
  .margin {
    fill: var(--surface);
  }
  .guide {
    fill: var(--surface-hover);
  }
  .diagonal {
    fill: var(--border-strong);
  }
  .cell,
  .label,
  .spine,
  .expand {
    cursor: pointer;
  }
  .cell rect {
    fill: var(--accent);
  }
  .cell text {
    font-size: 10px;
    font-weight: 500;
    text-anchor: middle;
  }
  .against rect {
    fill: var(--warning-bar);
  }
  .against:not(.late) text {
    fill: var(--on-warning-bar);
    font-weight: 700;
  }
  .late rect {
    fill: none;
    stroke: var(--graph-link);
    stroke-dasharray: 2 2;
  }
  .late.against rect {
    stroke: var(--graph-cycle);
  }
  .late text,
  .corner {
    fill: var(--text-muted);
  }
  .corner {
    font-size: var(--text-xs);
  }
  .block,
  .cursor {
    fill: none;
    stroke: var(--text-muted);
  }
  .cursor {
    stroke: var(--accent);
    stroke-width: 2;
  }
  .pointed {
    fill: var(--accent);
    font-weight: 600;
  }
  .unresolved {
    fill: var(--error);
  }
  .marked {
    fill: var(--match);
  }
  .spine rect {
    fill: var(--accent-soft);
  }
  .spine text {
    font-size: var(--text-xs);
    font-weight: 600;
    text-anchor: end;
  }
  .expand circle {
    fill: transparent;
  }
  .spine:hover rect,
  .expand:hover circle {
    fill: var(--surface-pressed);
  }
  .spine path,
  .expand path {
    stroke: var(--accent);
    stroke-width: 1.5;
  }
</style>
