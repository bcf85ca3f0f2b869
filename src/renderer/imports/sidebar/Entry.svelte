<!-- One line of the sidebar, with a count at its right. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatCount } from '../../components/format';

  interface Props {
    title?: string;
    count?: number;
    isChosen?: boolean;
    onclick: () => void;
    children: Snippet;
    below?: Snippet;
  }

  const { title, count, isChosen, onclick, children, below }: Props = $props();
</script>

<button type="button" {title} aria-pressed={isChosen} {onclick}>
  <span class="truncate">{@render children()}</span>
  <span class="muted numeric">{count === undefined ? '' : formatCount(count)}</span>
  {#if below}<span class="below muted" class:truncate={!isChosen}>{@render below()}</span>{/if}
</button>

<style>
  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0 var(--space-2);
    width: 100%;
    padding: 3px var(--space-2) 3px var(--space-4);
    border-radius: var(--radius);
    font-size: var(--text-sm);
  }
  button:hover {
    background: var(--surface-hover);
  }
  button[aria-pressed='true'] {
    background: var(--accent-soft);
  }
  .below {
    grid-column: 1 / -1;
    font-size: var(--text-xs);
    overflow-wrap: anywhere;
  }
</style>
