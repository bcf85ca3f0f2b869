<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';
  import { formatCount } from '../../components/format';

  interface Props {
    title: string;
    count?: number;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, count, actions, children }: Props = $props();
  let isOpen = $state(true);
</script>

<section aria-label={title}>
  <header>
    <h2>
      <button type="button" class="caption" aria-expanded={isOpen} onclick={() => (isOpen = !isOpen)}>
        <ChevronRight size={12} aria-hidden="true" />{title}
        {#if count}<span class="numeric">· {formatCount(count)}</span>{/if}
      </button>
    </h2>
    {@render actions?.()}
  </header>
  {#if isOpen}{@render children()}{/if}
</section>

<style>
  section {
    padding: var(--space-1) var(--space-2) var(--space-2);
    border-bottom: 1px solid var(--border);
  }
  header,
  button {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    height: 32px;
  }
  h2 {
    flex: 1;
  }
  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
</style>
