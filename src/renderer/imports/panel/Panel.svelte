<!-- The frame of whatever is selected: a heading, its actions, and content that scrolls. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from '../../components/Button.svelte';

  interface Props {
    title: string;
    onclose: () => void;
    tags?: Snippet;
    actions?: Snippet;
    children: Snippet;
  }

  const { title, onclose, tags, actions, children }: Props = $props();
</script>

<header>
  <h2>{title}</h2>
  <Button icon={X} label="Close" variant="quiet" onclick={onclose} />
</header>
<!-- A box that scrolls must be reachable from the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="content" tabindex="0">
  {#if tags}<div class="row">{@render tags()}</div>{/if}
  {#if actions}<div class="row">{@render actions()}</div>{/if}
  {@render children()}
</div>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    gap: 6px;
    min-height: 40px;
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-3);
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  .content {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--space-3);
    min-height: 0;
    padding: var(--space-3);
    overflow: hidden auto;
    overflow-wrap: anywhere;
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
  }
</style>
