<!-- Says which part of the graph is shown, and leads back to the whole. -->
<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Prose from '../../components/Prose.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import type { Explorer } from '../explorer.svelte';

  const { explorer }: { explorer: Explorer } = $props();
  const { lens, narrowed, chainStart } = $derived(explorer);
  const DIRECTIONS = [
    { value: 'importers', label: 'Importers' },
    { value: 'both', label: 'Both' },
    { value: 'imports', label: 'Imports' },
  ] as const;
  const DEPTHS = ['1', '2', '3'].map((value) => ({ value, label: value, title: `Depth ${value}` }));
  const EXTENTS = [
    { value: 'loop', label: 'Shortest loop' },
    { value: 'whole', label: 'Whole cycle' },
  ] as const;
</script>

{#if chainStart}
  <div role="status">
    <p>
      Choose the other end of a chain from <code>{chainStart.name}</code>, or type its name and press Enter.
    </p>
    <Button onclick={() => (explorer.chainStart = null)}>Cancel</Button>
  </div>
{:else if narrowed}
  <div role="status">
    <p><Prose text={narrowed.title} /></p>
    {#if lens?.kind === 'focus'}
      <Segmented
        label="Direction"
        options={DIRECTIONS}
        value={lens.direction}
        onchange={(direction) => (explorer.lens = { ...lens, direction })}
      />
      <Segmented
        label="Depth"
        options={DEPTHS}
        value={String(lens.depth)}
        onchange={(depth) => (explorer.lens = { ...lens, depth: Number(depth) })}
      />
    {:else if lens?.kind === 'cycle' && narrowed.loop && narrowed.loop.shortest.length < narrowed.loop.members.length}
      <Segmented
        label="Extent"
        options={EXTENTS}
        value={lens.isWhole ? 'whole' : 'loop'}
        onchange={(extent) => (explorer.lens = { ...lens, isWhole: extent === 'whole' })}
      />
    {/if}
    <Button onclick={() => (explorer.lens = null)}>Show all</Button>
  </div>
{/if}

<style>
  div {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--space-2);
    padding: 6px var(--space-3);
    border-bottom: 1px solid var(--border);
    background: var(--accent-soft);
  }
  p {
    flex: 1 1 130px;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
