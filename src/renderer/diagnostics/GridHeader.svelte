<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Splitter from '../components/Splitter.svelte';
  import type { Column } from './listing';
  import type { Table } from './table.svelte';

  type SizedColumn = Exclude<Column, 'severity' | 'message'>;

  interface Props {
    table: Table;
    columns: readonly Column[];
    /** The message takes whatever these leave. */
    sizes: Record<SizedColumn, number>;
    onresize: (column: SizedColumn, size: number) => void;
  }

  const { table, columns, sizes, onresize }: Props = $props();
  const LABELS = { severity: 'Severity', message: 'Message', rule: 'Rule', file: 'File', position: 'Line' };
  const sort = $derived(table.choices.sort);
</script>

<div role="row" aria-rowindex={1}>
  {#each columns as column (column)}
    {@const sorted = sort.column === column}
    {@const Arrow = sort.descending ? ArrowDown : ArrowUp}
    <div role="columnheader" aria-sort={sorted ? (sort.descending ? 'descending' : 'ascending') : 'none'}>
      {#if column !== 'severity' && column !== 'message'}
        <Splitter
          label="{LABELS[column]} width"
          pane="right"
          min={56}
          max={640}
          bind:size={() => sizes[column], (size) => onresize(column, size)}
        />
      {/if}
      <button
        type="button"
        class={column}
        class:sorted
        title="Sort by {LABELS[column].toLowerCase()}"
        onclick={() => table.choose({ sort: { column, descending: sorted && !sort.descending } })}
      >
        <span class:visually-hidden={column === 'severity'}>{LABELS[column]}</span>
        {#if sorted}<Arrow size={13} aria-hidden="true" />{:else if column === 'severity'}<CircleAlert
            size={14}
            aria-hidden="true"
          />{/if}
      </button>
    </div>
  {/each}
</div>

<style>
  [role='row'] {
    position: sticky;
    z-index: 1;
    top: 0;
    display: grid;
    grid-template-columns: var(--columns);
    height: var(--row-height);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  [role='columnheader'] {
    display: flex;
    min-width: 0;
  }
  [role='columnheader'] :global([role='separator']) {
    margin: 6px -1px 6px 0;
  }
  button {
    display: flex;
    flex: 1;
    align-items: center;
    gap: var(--space-1);
    padding: 0 10px;
    outline-offset: -2px;
    color: var(--text-muted);
    font-size: var(--text-sm);
    font-weight: 500;
  }
  button:hover,
  .sorted {
    color: var(--text);
  }
  .severity {
    padding: 0 0 0 var(--space-4);
  }
  .message {
    padding-left: var(--space-1);
  }
</style>
