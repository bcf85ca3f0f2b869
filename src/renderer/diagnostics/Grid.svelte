<!-- The table. Only the rows in sight exist; the focus stays on the grid, which points at the cursor's. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import * as v from 'valibot';
  import Menu from '../components/Menu.svelte';
  import { VirtualRows } from '../components/virtual-rows.svelte';
  import { openInEditor } from '../shell/desktop';
  import { Remembered } from '../shell/remembered.svelte';
  import { contextMenuEntries } from './context-menu';
  import { handleGridKey } from './grid-keys';
  import GridHeader from './GridHeader.svelte';
  import GridRow from './GridRow.svelte';
  import { COLUMNS, isGroup, isSameView, type Listing } from './listing';
  import { parseQuery, wanted } from './query';
  import type { Table } from './table.svelte';

  const { table, listing }: { table: Table; listing: Listing } = $props();
  const ROW_HEIGHT = 28;
  /** The file column is as wide as the first paths need, up to a share of the table. */
  const SAMPLED_ROWS = 500;
  const CHARACTER_WIDTH = 6.4;

  const widths = new Remembered(
    'diagnostics.columnWidths',
    v.object({
      rule: v.optional(v.number()),
      file: v.optional(v.number()),
      position: v.optional(v.number()),
    }),
    {},
  );
  let scroller: HTMLElement | undefined = $state();
  let width = $state(0);
  let height = $state(0);
  let menuAt = $state<{ x: number; y: number }>();

  const selection = $derived(table.selection);
  const items = $derived(listing.items);
  const words = $derived(wanted(parseQuery(listing.choices.query), 'text'));
  // A group's heading already names what its rows share.
  const columns = $derived(COLUMNS.filter((column) => column !== listing.choices.grouping));
  const longestPath = $derived(
    Math.max(0, ...listing.rows.slice(0, SAMPLED_ROWS).map(({ path }) => path.length)),
  );
  const sizes = $derived({
    rule: widths.value.rule ?? Math.min(200, Math.round(width * 0.19)),
    file:
      widths.value.file ??
      Math.round(Math.max(width * 0.15, Math.min(width * 0.28, longestPath * CHARACTER_WIDTH + 30))),
    position: widths.value.position ?? 84,
  });
  const template = $derived(
    columns
      .map((column) =>
        column === 'severity'
          ? '36px'
          : column === 'message'
            ? 'minmax(140px, 1fr)'
            : `minmax(48px, ${sizes[column]}px)`,
      )
      .join(' '),
  );
  const virtual = new VirtualRows({
    scroller: () => scroller,
    count: () => items.length,
    rowHeight: ROW_HEIGHT,
  });
  const indexes = $derived(virtual.indexes.filter((index) => index < items.length));

  export function focus(): void {
    scroller?.focus();
  }

  export function enter(): void {
    if (selection.index < 0) selection.moveTo(0);
    focus();
  }

  function revealCursor(): void {
    if (!scroller || selection.index < 0) return;
    // The header covers one row's height at the top.
    const top = selection.index * ROW_HEIGHT;
    scroller.scrollTop = Math.min(
      top,
      Math.max(scroller.scrollTop, top + 2 * ROW_HEIGHT - scroller.clientHeight),
    );
  }

  $effect(() => {
    void selection.moves;
    untrack(revealCursor);
  });

  // New choices start from the top or the cursor. New rows leave those in sight where they are.
  let shown = untrack(() => listing);
  let scrollTop = 0;
  $effect(() => {
    const [before, after] = [shown, listing];
    shown = after;
    if (!scroller || before === after) return;
    if (!isSameView(before.choices, after.choices) && before.choices.toggled === after.choices.toggled) {
      scroller.scrollTop = 0;
      untrack(revealCursor);
    } else if (scrollTop > 0) {
      const first = Math.floor(scrollTop / ROW_HEIGHT);
      const anchor = before.items.at(first)?.id;
      const now = after.items.findIndex(({ id }) => id === anchor);
      if (now >= 0 && now !== first) scroller.scrollTop = scrollTop += (now - first) * ROW_HEIGHT;
    }
  });

  function onclick(event: MouseEvent, index: number): void {
    const item = items[index];
    const toggles = event.ctrlKey || event.metaKey;
    const folds = isGroup(item) && !toggles && !event.shiftKey;
    // A cause has a detail of its own. A first click only shows that, so the other causes stay in sight.
    const isCause = listing.choices.grouping === 'cause';
    const isOnChevron = event.target instanceof Element && event.target.closest('.chevron') !== null;
    if (folds && (!isCause || isOnChevron || selection.index === index))
      table.setCollapsed([item], !item.collapsed);
    if (!folds || isCause)
      selection.moveTo(index, event.shiftKey ? 'extend' : toggles ? 'toggle' : 'replace');
  }

  function oncontextmenu(event: MouseEvent, index: number): void {
    event.preventDefault();
    selection.moveTo(index, selection.has(items[index]) ? 'keep' : 'replace');
    menuAt = { x: event.clientX, y: event.clientY };
  }

  function openMenuAtCursor(): void {
    const box = document.getElementById(`row-${selection.index}`)?.getBoundingClientRect();
    if (box) menuAt = { x: box.left + 36, y: box.bottom };
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== scroller) return;
    const page = Math.max(1, Math.floor(height / ROW_HEIGHT) - 2);
    if (handleGridKey(event, { table, page, openMenu: openMenuAtCursor })) event.preventDefault();
  }
</script>

<div
  role="grid"
  tabindex="0"
  aria-label="Diagnostics"
  aria-multiselectable="true"
  aria-rowcount={items.length + 1}
  aria-activedescendant={indexes.includes(selection.index) ? `row-${selection.index}` : undefined}
  style:--columns={template}
  style:--row-height="{ROW_HEIGHT}px"
  bind:this={scroller}
  bind:clientWidth={width}
  bind:clientHeight={height}
  onscroll={(event) => (scrollTop = event.currentTarget.scrollTop)}
  {onkeydown}
>
  <GridHeader
    {table}
    {columns}
    {sizes}
    onresize={(column, size) => (widths.value = { ...widths.value, [column]: size })}
  />
  <div
    role="rowgroup"
    style:height="{items.length * ROW_HEIGHT}px"
    style:padding-top="{(indexes.at(0) ?? 0) * ROW_HEIGHT}px"
  >
    {#each indexes as index (index)}
      {@const item = items[index]}
      <GridRow
        {item}
        {index}
        {columns}
        {words}
        choices={listing.choices}
        selected={selection.has(item)}
        atCursor={index === selection.index}
        onclick={(event) => onclick(event, index)}
        ondblclick={() => isGroup(item) || openInEditor(item.path, item.line, item.column)}
        oncontextmenu={(event) => oncontextmenu(event, index)}
      />
    {/each}
  </div>
</div>

{#if menuAt}
  <Menu
    label="Actions"
    entries={contextMenuEntries(table)}
    at={menuAt}
    onclose={() => (menuAt = undefined)}
  />
{/if}

<style>
  [role='grid'] {
    flex: 1;
    min-height: 0;
    overflow: hidden scroll;
    overflow-anchor: none;
    outline-offset: -2px;
    contain: strict;
    user-select: none;
  }
  /* With a cursor in sight, its row shows the focus. */
  [role='grid'][aria-activedescendant] {
    outline: 0;
  }
  [role='grid']:focus-visible {
    --cursor-ring: inset 0 0 0 1px var(--accent);
  }
</style>
