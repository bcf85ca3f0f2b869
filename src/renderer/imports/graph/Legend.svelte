<script lang="ts">
  import { TIMINGS } from '../wording';
  import type { Drawing } from './drawing';
  import type { Lens } from './lenses';

  const { drawing, lens }: { drawing: Drawing; lens: Lens['kind'] | undefined } = $props();
  const { nodes, links } = $derived(drawing);
  const hasTiming = (wanted: string): boolean => links.some(({ timing }) => timing === wanted);
  const hasAgainst = $derived(
    links.some(({ tone, reverse }) => tone === 'against' || reverse?.tone === 'against'),
  );
</script>

<!-- Only what the picture has. -->
<ul aria-label="Legend">
  {#if nodes.some(({ count, node }) => count && node.kind === 'first-party')}
    <li><i class="folder"></i>Package, and its modules</li>
  {/if}
  <li><i class="tally" aria-hidden="true">3</i>Diagnostics</li>
  <li><b></b>Imports on load; wider for more</li>
  {#if hasTiming('deferred')}<li><b style:border-style="dotted"></b>{TIMINGS.deferred}</li>{/if}
  {#if hasTiming('type-only')}<li><b style:border-style="dashed"></b>{TIMINGS['type-only']}</li>{/if}
  {#if lens === 'cycle'}<li><b style:border-color="var(--accent)"></b>Shortest loop</li>{/if}
  {#if hasAgainst}
    <li>
      <span aria-hidden="true">▲</span>{lens === 'cycle' ? 'To remove' : 'Against the layers, in a cycle'}
    </li>
  {/if}
</ul>

<style>
  ul {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    gap: 0 var(--space-3);
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  .folder {
    width: 14px;
    height: 10px;
    border: 1px solid var(--graph-link);
    border-radius: 3px;
    background: var(--accent-soft);
  }
  .tally {
    padding: 0 4px;
    border: 1px solid var(--border-strong);
    border-radius: 6px;
    background: var(--surface);
    font-size: 9px;
    font-style: normal;
    line-height: 10px;
  }
  b {
    width: 16px;
    border: solid var(--graph-link);
    border-width: 2px 0 0;
  }
  span {
    color: var(--graph-cycle);
  }
</style>
