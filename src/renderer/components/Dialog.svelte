<!-- A modal dialog, open for as long as it is rendered. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { whileShown } from './closing';

  interface Props {
    title: string;
    width?: number;
    onclose: () => void;
    children: Snippet;
    actions?: Snippet;
  }

  const { title, width = 480, onclose, children, actions }: Props = $props();
  let dialog: HTMLDialogElement;

  $effect(() => {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  });
</script>

<dialog bind:this={dialog} aria-label={title} style:width="{width}px" onclose={whileShown(onclose)}>
  <h2>{title}</h2>
  <div class="body">{@render children()}</div>
  {#if actions}<footer>{@render actions()}</footer>{/if}
  <!-- Last, so that the focus starts on the first field. -->
  <div class="close"><Button icon={X} label="Close" variant="quiet" onclick={onclose} /></div>
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
  }
  h2 {
    padding: var(--space-4) 56px var(--space-3) 20px;
    font-size: var(--text-lg);
  }
  .body {
    padding: 2px 20px 20px;
    overflow: auto;
  }
  footer {
    display: flex;
    justify-content: flex-end;
    gap: var(--space-2);
    padding: var(--space-3) 20px;
    border-top: 1px solid var(--border);
  }
  .close {
    position: absolute;
    top: 13px;
    right: var(--space-3);
  }
</style>
