<!-- A small table in a frame. Its first column stays in sight when it scrolls sideways. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, children }: { label: string; children: Snippet } = $props();
</script>

<!-- A box that scrolls must be reachable from the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div tabindex="0"><table aria-label={label}>{@render children()}</table></div>

<style>
  div {
    position: relative;
    overflow-x: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  table :global(:is(th, td)) {
    padding: var(--space-2) var(--space-3);
    background: var(--surface);
    font-weight: 400;
    text-align: left;
    vertical-align: top;
    white-space: nowrap;
  }
  table :global(thead th) {
    background: var(--surface-sunken);
    font-weight: 600;
  }
  table :global(tbody :is(th, td)) {
    border-top: 1px solid var(--border);
  }
  table :global(th:first-child) {
    position: sticky;
    left: 0;
    z-index: 1;
    padding-left: var(--space-4);
  }
  table :global(small) {
    display: block;
    max-width: 190px;
    overflow: hidden;
    color: var(--text-muted);
    font-size: var(--text-xs);
    font-weight: 400;
    text-overflow: ellipsis;
  }
</style>
