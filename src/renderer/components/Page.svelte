<!-- A scrolling page of forms and tables, no wider than is easy to read. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<div class="scroller"><div class="page">{@render children()}</div></div>

<style>
  .scroller {
    position: relative;
    flex: 1;
    overflow: hidden auto;
  }
  .page {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-4);
    max-width: 1040px;
    margin: 0 auto;
    padding: 20px var(--space-5) var(--space-6);
  }
</style>
