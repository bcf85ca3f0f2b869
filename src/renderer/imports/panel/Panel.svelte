<!-- The frame of whatever is selected: a heading, its actions, and columns that scroll by themselves. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from '../../components/Button.svelte';

  interface Props {
    title: string;
    onclose: () => void;
    tags?: Snippet;
    actions?: Snippet;
    columns: readonly Snippet[];
  }

  const { title, onclose, tags, actions, columns }: Props = $props();
</script>

<header>
  <h2 class="truncate" {title}>{title}</h2>
  {@render tags?.()}
  <span class="gap"></span>
  {@render actions?.()}
  <Button icon={X} label="Close" variant="quiet" onclick={onclose} />
</header>
<div class="columns">
  {#each columns as column, index (index)}
    <!-- A box that scrolls must be reachable from the keyboard. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="column" tabindex="0">{@render column()}</div>
  {/each}
</div>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    height: 40px;
    padding: 0 var(--space-2) 0 var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .gap {
    flex: 1;
  }
  .columns {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .column {
    flex: 1;
    min-width: 0;
    padding: var(--space-3) var(--space-4);
    overflow: hidden auto;
  }
  .column + .column {
    border-left: 1px solid var(--border);
  }
</style>
