<!-- The top row of a view: its title, then its controls. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, children }: { title: string; children?: Snippet } = $props();
</script>

<header>
  <h1>{title}</h1>
  {@render children?.()}
</header>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    height: var(--toolbar-height);
    padding: 0 var(--space-3) 0 var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  h1 {
    margin-right: var(--space-2);
    font-size: var(--text-lg);
    letter-spacing: -0.01em;
  }
</style>
