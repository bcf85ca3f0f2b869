<!-- A strip across a view, for something that stays true until the user acts. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import SeverityIcon from './SeverityIcon.svelte';

  interface Props {
    tone: 'error' | 'warning' | 'info';
    children: Snippet;
    actions?: Snippet;
  }

  const { tone, children, actions }: Props = $props();
</script>

<div class="banner" role={tone === 'error' ? 'alert' : 'status'} style:background="var(--{tone}-soft)">
  <SeverityIcon severity={tone} />
  <div class="text">{@render children()}</div>
  {@render actions?.()}
</div>

<style>
  .banner {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    min-height: 38px;
    padding: var(--space-1) var(--space-3) var(--space-1) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
