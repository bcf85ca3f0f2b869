<!-- A pop-up menu at a point of the window. It gives the focus back when it closes. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { MenuAction, MenuEntry } from './menu';

  interface Props {
    label: string;
    entries: readonly MenuEntry[];
    at: { x: number; y: number };
    onclose: () => void;
  }

  const { label, entries, at, onclose }: Props = $props();
  const EDGE = 8;
  let dialog: HTMLDialogElement;

  function open(): void {
    dialog.showModal();
    dialog.style.left = `${Math.max(EDGE, Math.min(at.x, innerWidth - dialog.offsetWidth - EDGE))}px`;
    dialog.style.top = `${Math.max(EDGE, Math.min(at.y, innerHeight - dialog.offsetHeight - EDGE))}px`;
  }

  function close(): void {
    dialog.close();
    onclose();
  }

  function choose(action: MenuAction): void {
    close();
    action.run();
  }

  function onkeydown(event: KeyboardEvent): void {
    const items = [...dialog.querySelectorAll<HTMLElement>('button:enabled')];
    const here = items.findIndex((item) => item === document.activeElement);
    const moves: Record<string, number> = { ArrowDown: here + 1, ArrowUp: here - 1, Home: 0, End: -1 };
    if (event.key in moves) items.at(moves[event.key] % items.length)?.focus();
    else if (event.key === 'Tab' || event.key === 'Escape') close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  $effect(open);
</script>

<dialog
  bind:this={dialog}
  aria-label={label}
  {onkeydown}
  onpointerdown={(event) => event.target === dialog && close()}
>
  <div role="menu" aria-label={label}>
    {#each entries as entry, index (index)}
      {#if entry === 'separator'}
        <hr />
      {:else if 'heading' in entry}
        <div class="heading muted truncate" role="presentation">{entry.heading}</div>
      {:else}
        <button
          type="button"
          role={entry.checked === undefined ? 'menuitem' : 'menuitemradio'}
          aria-checked={entry.checked}
          disabled={entry.disabled}
          onclick={() => choose(entry)}
          onpointermove={(event) => event.currentTarget.focus()}
        >
          <span class="glyph muted">
            {#if entry.checked}<Check size={14} />{:else if entry.icon}<entry.icon size={14} />{/if}
          </span>
          <span class="label truncate">{entry.label}</span>
          {#if entry.hint}<span class="hint muted">{entry.hint}</span>{/if}
        </button>
      {/if}
    {/each}
  </div>
</dialog>

<style>
  dialog {
    position: fixed;
    width: max-content;
    min-width: 180px;
    max-width: 420px;
    margin: 0;
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
  }
  dialog::backdrop {
    background: none;
  }
  [role='menu'] {
    padding: var(--space-1);
  }
  button {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    width: 100%;
    height: var(--control-height);
    padding: 0 var(--space-3) 0 var(--space-2);
    border-radius: var(--radius);
    outline: 0;
  }
  button:focus {
    background: var(--accent-soft);
  }
  button:disabled {
    opacity: 0.45;
  }
  .glyph {
    display: flex;
    flex: none;
    width: 14px;
  }
  .label {
    flex: 1;
  }
  .hint {
    margin-left: var(--space-4);
    font-size: var(--text-sm);
  }
  .heading {
    padding: var(--space-1) var(--space-2);
    font-size: var(--text-sm);
  }
  hr {
    margin: var(--space-1) calc(-1 * var(--space-1));
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
