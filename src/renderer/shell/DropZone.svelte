<!-- Opens a folder dropped anywhere on the window. -->
<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { openDropped } from './bridge';

  let hovering = $state(false);

  function ondragover(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hovering = true;
  }

  function ondrop(event: DragEvent): void {
    hovering = false;
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void openDropped(file);
  }
</script>

<svelte:window {ondragover} {ondrop} ondragleave={(event) => (hovering &&= event.relatedTarget !== null)} />

{#if hovering}
  <div><FolderOpen size={28} aria-hidden="true" />Drop a folder to open it</div>
{/if}

<style>
  div {
    position: fixed;
    z-index: 20;
    inset: var(--space-3);
    display: flex;
    align-items: center;
    justify-content: center;
    gap: var(--space-3);
    border: 2px dashed var(--accent);
    border-radius: var(--radius-lg);
    background: var(--accent-soft);
    color: var(--accent);
    font-size: var(--text-xl);
    opacity: 0.95;
    pointer-events: none;
  }
</style>
