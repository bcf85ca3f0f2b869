<!-- Fills a pane that has nothing to list: says why, and what to do next. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon';
  import Spinner from './Spinner.svelte';

  interface Props {
    /** Without one, a spinner shows that work is under way. */
    icon?: Icon;
    tone?: 'neutral' | 'success' | 'error';
    title: string;
    children?: Snippet;
    actions?: Snippet;
  }

  const { icon: Glyph, tone = 'neutral', title, children, actions }: Props = $props();
</script>

<div class="empty" role={tone === 'error' ? 'alert' : undefined}>
  <div class="glyph {tone}">
    {#if Glyph}<Glyph size={22} aria-hidden="true" />{:else}<Spinner size={20} />{/if}
  </div>
  <h2>{title}</h2>
  {#if children}<div class="text muted">{@render children()}</div>{/if}
  {#if actions}<div class="actions">{@render actions()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    height: 100%;
    min-height: 0;
    padding: var(--space-5);
    overflow: auto;
    text-align: center;
  }
  .glyph {
    display: grid;
    flex: none;
    place-items: center;
    width: 48px;
    height: 48px;
    margin-bottom: var(--space-1);
    border-radius: 50%;
    background: var(--surface-hover);
    color: var(--text-muted);
  }
  .success {
    background: var(--success-soft);
    color: var(--success);
  }
  .error {
    background: var(--error-soft);
    color: var(--error);
  }
  h2 {
    font-size: var(--text-lg);
  }
  .text {
    max-width: 520px;
    overflow-wrap: anywhere;
  }
  .actions {
    display: flex;
    gap: var(--space-2);
    margin-top: var(--space-2);
  }
</style>
