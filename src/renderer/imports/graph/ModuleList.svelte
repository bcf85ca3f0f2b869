<!-- The nodes of the picture as a list, for the keyboard and for screen readers. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { rollup, sort } from 'd3';
  import { untrack } from 'svelte';
  import { formatCount, plural } from '../../components/format';
  import Highlighted from '../../components/Highlighted.svelte';
  import { VirtualRows } from '../../components/virtual-rows.svelte';
  import type { Explorer } from '../explorer.svelte';
  import { NODE_KINDS } from './hierarchy';
  import { sizeOf } from './picture';

  const { explorer }: { explorer: Explorer } = $props();
  const ROW_HEIGHT = 28;
  const COUNTED = ['imports', 'importers', 'diagnostics'];
  const id = $props.id();

  let scroller: HTMLElement | undefined = $state();
  const kinds = Object.keys(NODE_KINDS);
  const nodes = $derived(
    sort(
      explorer.marked ?? explorer.picture.nodes,
      ({ kind }) => kinds.indexOf(kind),
      ({ name }) => name,
    ),
  );
  const imports = $derived(
    rollup(
      explorer.picture.links,
      ({ length }) => length,
      ({ from }) => from,
    ),
  );
  const importers = $derived(
    rollup(
      explorer.picture.links,
      ({ length }) => length,
      ({ to }) => to,
    ),
  );
  const rows = new VirtualRows({
    scroller: () => scroller,
    count: () => nodes.length,
    rowHeight: ROW_HEIGHT,
  });
  /** Moving it selects, except while the end of a chain is being picked. */
  let cursor = $derived(nodes.findIndex((node) => node === explorer.selectedNode));
  let height = $state(0);

  $effect(() => {
    const top = cursor * ROW_HEIGHT;
    if (cursor >= 0 && height > 0)
      untrack(() =>
        scroller?.scrollTo({ top: Math.min(top, Math.max(scroller.scrollTop, top + ROW_HEIGHT - height)) }),
      );
  });

  function onkeydown(event: KeyboardEvent): void {
    const node = cursor < 0 ? undefined : nodes[cursor];
    const moves: Partial<Record<string, number>> = {
      ArrowDown: cursor + 1,
      ArrowUp: cursor - 1,
      Home: 0,
      End: Infinity,
      PageDown: cursor + 10,
      PageUp: cursor - 10,
    };
    const wanted = moves[event.key];
    if (wanted !== undefined && nodes.length > 0) {
      cursor = Math.max(0, Math.min(nodes.length - 1, wanted));
      if (!explorer.chainStart) explorer.choose(nodes[cursor]);
    } else if (event.key === 'ArrowRight' && node) explorer.enter(node);
    else if (event.key === 'ArrowLeft' && node?.parent) explorer.collapse(node.parent);
    else if (event.key === 'Enter' && node) explorer.choose(node);
    else return;
    event.preventDefault();
  }
</script>

<div class="row header caption" aria-hidden="true">
  <span></span><span>Module</span><span>Kind</span><span>Imports</span><span>Importers</span><span>
    Diagnostics
  </span>
</div>
<div
  bind:this={scroller}
  bind:clientHeight={height}
  role="listbox"
  tabindex="0"
  aria-label="Modules"
  aria-activedescendant={rows.indexes.includes(cursor) ? `${id}-${cursor}` : undefined}
  {onkeydown}
>
  <div class="all" style:height="{nodes.length * ROW_HEIGHT}px">
    {#each rows.indexes.filter((index) => index < nodes.length) as index (index)}
      {@const node = nodes[index]}
      {@const counts = [imports.get(node) ?? 0, importers.get(node) ?? 0, explorer.tallies.get(node) ?? 0]}
      <!-- The list as a whole takes the keys. -->
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
      <div
        id="{id}-{index}"
        class="row"
        role="option"
        aria-selected={index === cursor}
        style:top="{index * ROW_HEIGHT}px"
        onclick={() => explorer.choose(node)}
        ondblclick={() => explorer.enter(node)}
      >
        <span>
          {#if node.children.length > 0}<ChevronRight size={13} aria-hidden="true" />{/if}
        </span>
        <span class="truncate" class:unresolved={node.kind === 'unresolved'}>
          <Highlighted text={node.name} words={explorer.search.split(' ').filter(Boolean)} />
        </span>
        <span class="muted truncate">
          {node.children.length > 0
            ? plural(sizeOf(node, explorer.picture), node.kind === 'first-party' ? 'module' : 'package')
            : NODE_KINDS[node.kind]}
        </span>
        {#each counts as count, column (column)}<span class="numeric">
            {#if count > 0}{formatCount(count)} <span class="visually-hidden">{COUNTED[column]}</span>{/if}
          </span>{/each}
      </div>
    {/each}
  </div>
</div>

<style>
  [role='listbox'] {
    flex: 1;
    min-height: 0;
    overflow: hidden scroll;
  }
  .all {
    position: relative;
  }
  .row {
    display: grid;
    grid-template-columns: 13px minmax(90px, 1fr) minmax(0, 120px) repeat(3, minmax(0, 80px));
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: 28px;
    padding: 0 var(--space-3);
  }
  .row > :first-child {
    display: flex;
  }
  .row > :nth-child(n + 4) {
    text-align: right;
  }
  .header {
    flex: none;
    padding-right: calc(var(--space-3) + 10px);
    border-bottom: 1px solid var(--border);
  }
  [role='option'] {
    position: absolute;
    cursor: pointer;
  }
  [role='option']:hover {
    background: var(--surface-hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  .unresolved {
    color: var(--error);
  }
</style>
