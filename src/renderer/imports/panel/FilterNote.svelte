<!-- Says how many import lines a list lacks because the picture leaves them out. -->
<script lang="ts">
  import { plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import { NODE_KINDS } from '../graph/hierarchy';

  const { count, explorer }: { count: number; explorer: Explorer } = $props();
  const hidden = $derived([
    ...(explorer.showsTests || explorer.testCount === 0 ? [] : ['tests and migrations']),
    ...explorer.hiddenKinds.map((kind) => NODE_KINDS[kind].toLowerCase()),
  ]);
</script>

{#if count > 0}
  <p class="muted">
    Filtered: {plural(count, 'more line')}
    {explorer.narrowed ? 'outside this part of the graph' : `in what is hidden (${hidden.join(', ')})`}.
  </p>
{/if}

<style>
  p {
    font-size: var(--text-sm);
  }
</style>
