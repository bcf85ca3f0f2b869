<!-- The first few of a list, and the rest on request. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import { formatCount } from '../../components/format';
  import Entry from './Entry.svelte';

  const { items, first, children }: { items: readonly Item[]; first: number; children: Snippet<[Item]> } =
    $props();
  const STEP = 100;
  let more = $state(0);
  // One line for "1 more" would save nothing.
  const count = $derived(items.length <= first + more + 1 ? items.length : first + more);
</script>

{#each items.slice(0, count) as item, index (index)}{@render children(item)}{/each}
{#if count < items.length}
  <Entry onclick={() => (more += STEP)}>
    <span class="link">{formatCount(items.length - count)} more</span>
  </Entry>
{/if}
