<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import X from '@lucide/svelte/icons/x';
  import Button from '../components/Button.svelte';
  import Prose from '../components/Prose.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import { type Toast, toasts } from './toasts.svelte';

  function act(toast: Toast): void {
    toasts.dismiss(toast);
    toast.action?.run();
  }
</script>

<section aria-label="Notifications" aria-live="polite">
  {#each toasts.shown as toast (toast)}
    <div class="toast">
      {#if toast.tone === 'success'}
        <CircleCheck size={15} color="var(--success)" aria-hidden="true" />
      {:else}
        <SeverityIcon severity={toast.tone} />
      {/if}
      <p><Prose text={toast.text} /></p>
      {#if toast.action}<Button onclick={() => act(toast)}>{toast.action.label}</Button>{/if}
      <Button icon={X} label="Dismiss" variant="quiet" onclick={() => toasts.dismiss(toast)} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    z-index: 10;
    right: var(--space-4);
    bottom: 88px;
    display: grid;
    justify-items: end;
    gap: var(--space-2);
    pointer-events: none;
  }
  .toast {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    max-width: 480px;
    padding: 6px 6px 6px var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  p {
    padding: 2px 0;
    overflow-wrap: anywhere;
  }
</style>
