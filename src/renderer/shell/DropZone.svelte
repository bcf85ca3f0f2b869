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

<!-- No `pointermove` comes during a drag, so one means that it has ended unseen. -->
<svelte:window
  ondragenter={ondragover}
  {ondragover}
  {ondrop}
  ondragleave={(event) => (hovering &&= event.relatedTarget !== null)}
  onpointermove={() => (hovering = false)}
/>

<!-- It covers the page, since a drop is lost when a row under the pointer is replaced at that moment. -->
{#if hovering}
  <div class="cover">
    <div class="hint"><FolderOpen size={28} aria-hidden="true" />Drop a folder to open it</div>
  </div>
{/if}

<style>
  .cover {
    position: fixed;
    z-index: 20;
    inset: 0;
  }

  .hint {
    position: absolute;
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
