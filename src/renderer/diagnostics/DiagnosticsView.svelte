<script lang="ts">
  import { untrack } from 'svelte';
  import * as v from 'valibot';
  import Splitter from '../components/Splitter.svelte';
  import SetupCard from '../setup/SetupCard.svelte';
  import { menuCommand, provideCommands } from '../shell/commands.svelte';
  import { type DiagnosticsTarget, navigation, type ViewProps } from '../shell/navigation.svelte';
  import { Remembered } from '../shell/remembered.svelte';
  import { tableCommands } from './commands';
  import Detail from './Detail.svelte';
  import FilterBar from './FilterBar.svelte';
  import Grid from './Grid.svelte';
  import NothingToList from './NothingToList.svelte';
  import Overview from './Overview.svelte';
  import ProjectBanners from './ProjectBanners.svelte';
  import { exactPath, formatQuery } from './query';
  import { NO_FILTER, Table } from './table.svelte';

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
    if (query !== '') untrack(() => table.choose({ ...NO_FILTER, query }));
  });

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
<div class="panes" class:narrow aria-busy={!table.settled} bind:clientHeight={height}>
  {#if overview.value && table.listing && table.listing.total > 0}
    <div class="side">
      <aside aria-label="Overview" style:width="{overviewWidth.value}px">
        <Overview {table} listing={table.listing} />
      </aside>
      <Splitter label="Overview width" pane="left" min={190} max={420} bind:size={overviewWidth.value} />
    </div>
  {/if}
  <div class="table">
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
  }
  section {
    grid-area: detail;
  }
</style>
