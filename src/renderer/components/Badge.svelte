<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    tone?: 'neutral' | 'accent' | 'error' | 'warning' | 'info' | 'success';
    title?: string;
    children: Snippet;
  }

  const { tone = 'neutral', title, children }: Props = $props();
</script>

<span
  class="numeric"
  {title}
  style:color={tone === 'neutral' ? 'var(--text-muted)' : `var(--${tone})`}
  style:background={tone === 'neutral' ? 'var(--surface-hover)' : `var(--${tone}-soft)`}
>
  {@render children()}
</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    height: 18px;
    padding: 0 6px;
    border-radius: 9px;
    font: 500 var(--text-xs) var(--font-ui);
    white-space: nowrap;
  }
</style>
