<script lang="ts">
  import { tick, untrack } from 'svelte';
  import * as v from 'valibot';
  import Splitter from '../components/Splitter.svelte';
  import SetupCard from '../setup/SetupCard.svelte';
  import { menuCommand, provideCommands } from '../shell/commands.svelte';
  import { type DiagnosticsTarget, navigation, type ViewProps } from '../shell/navigation.svelte';
  import { Remembered } from '../shell/remembered.svelte';
  import { undoEdit } from './actions';
  import { tableCommands } from './commands';
  import Detail from './Detail.svelte';
  import Dialogs from './dialogs/Dialogs.svelte';
  import { dialogs } from './dialogs/dialogs.svelte';
  import FilterBar from './FilterBar.svelte';
  import Grid from './Grid.svelte';
  import Inquiries from './Inquiries.svelte';
  import NothingToList from './NothingToList.svelte';
  import Overview from './Overview.svelte';
  import ProjectBanners from './ProjectBanners.svelte';
  import { exactPath, formatQuery } from './query';
  import { Table } from './table.svelte';

  const { folder, target, active }: ViewProps<DiagnosticsTarget> & { folder: string } = $props();

  /** Below this width the table needs all the room, so the overview has a switch of its own. */
  const NARROW = 1100;
  const MIN_TABLE_HEIGHT = 120;

  const table = new Table(untrack(() => folder));
  const overviewWhenWide = new Remembered('diagnostics.overview', v.boolean(), true);
  const overviewWhenNarrow = new Remembered('diagnostics.overviewWhenNarrow', v.boolean(), false);
  const overviewWidth = new Remembered('diagnostics.overviewWidth', v.number(), 256);
  const detailShare = new Remembered('diagnostics.detailShare', v.number(), 0.52);

  let grid: Grid | undefined = $state();
  let tablePane: HTMLElement | undefined = $state();
  let windowWidth = $state(innerWidth);
  let height = $state(0);
  const narrow = $derived(windowWidth < NARROW);
  const overview = $derived(narrow ? overviewWhenNarrow : overviewWhenWide);

  $effect(() => {
    const { rule = '', path = '', text = '' } = target;
    const terms = [
      { field: 'rule', value: rule, negated: false },
      { field: 'path', value: path && exactPath(path), negated: false },
      { field: 'text', value: text, negated: false },
    ] as const;
    const query = formatQuery(terms.filter(({ value }) => value !== ''));
    if (query === '') return;
    untrack(() => {
      table.clearFilter();
      table.choose({ query });
    });
  });

  const hasRows = $derived((table.listing?.items.length ?? 0) > 0);
  let hadFocus = false;
  // The table goes when it empties, and the detail with it. The focus stays here, where Ctrl+Z still works.
  $effect(() => {
    void [dialogs.edit, hasRows];
    void tick().then(regainFocus);
  });

  function regainFocus(): void {
    const isLost = document.activeElement === document.body || document.activeElement === tablePane;
    if (isLost && active && hadFocus) (grid ?? tablePane)?.focus();
  }

  function undoOnKey(event: KeyboardEvent): void {
    if (event.key !== 'z' || !(event.ctrlKey || event.metaKey) || event.shiftKey) return;
    event.preventDefault();
    void undoEdit();
  }

  function step(direction: 1 | -1): void {
    navigation.go({ view: 'diagnostics' });
    table.selection.step(direction);
    grid?.focus();
  }

  provideCommands(() => [
    menuCommand('diagnostics.next', () => step(1)),
    menuCommand('diagnostics.previous', () => step(-1)),
    ...(active
      ? [
          menuCommand('diagnostics.overview', () => (overview.value = !overview.value)),
          ...tableCommands(table),
        ]
      : []),
  ]);
</script>

<svelte:window bind:innerWidth={windowWidth} />

<FilterBar {table} bind:showOverview={overview.value} onenter={() => grid?.enter()} />
<ProjectBanners />
<SetupCard {folder} />
<Inquiries {table} />
<Dialogs {table} />
<!-- svelte-ignore a11y_no_static_element_interactions -->
<div
  class="panes"
  onkeydown={undoOnKey}
  onfocusin={() => (hadFocus = true)}
  class:narrow
  aria-busy={!table.settled}
  bind:clientHeight={height}
>
  {#if overview.value && table.listing && table.listing.total > 0}
    <div class="side">
      <aside aria-label="Overview" style:width="{overviewWidth.value}px">
        <Overview {table} listing={table.listing} />
      </aside>
      <Splitter label="Overview width" pane="left" min={190} max={420} bind:size={overviewWidth.value} />
    </div>
  {/if}
  <div class="table" tabindex="-1" bind:this={tablePane}>
    {#if table.listing && table.listing.items.length > 0}
      <Grid bind:this={grid} {table} listing={table.listing} />
    {:else}
      <NothingToList {table} />
    {/if}
  </div>
  {#if table.selection.current}
    <section aria-label="Detail" style:height="{Math.round(detailShare.value * height)}px">
      <Splitter
        label="Detail height"
        pane="below"
        min={140}
        max={height - MIN_TABLE_HEIGHT}
        bind:size={() => detailShare.value * height, (size) => (detailShare.value = size / height)}
      />
      <Detail {table} row={table.selection.current} onleave={() => grid?.focus()} />
    </section>
  {/if}
</div>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template: 'side table' minmax(0, 1fr) 'side detail' auto / auto minmax(0, 1fr);
    min-height: 0;
  }
  .narrow {
    grid-template-areas: 'side table' 'detail detail';
  }
  .side {
    display: flex;
    grid-area: side;
    min-height: 0;
  }
  aside {
    overflow: hidden auto;
  }
  .table,
  section {
    display: flex;
    flex-direction: column;
  }
  .table {
    grid-area: table;
    outline: 0;
  }
  section {
    grid-area: detail;
  }
</style>
