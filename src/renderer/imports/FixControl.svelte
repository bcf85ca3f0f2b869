<!-- One fix: a button, a command to copy, a piece of advice, or the note that it is done. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import type { Offer } from '../../contract/imports';
  import Button from '../components/Button.svelte';
  import Prose from '../components/Prose.svelte';
  import { copyText } from '../shell/desktop';
  import { applyFix } from './apply-fix';

  interface Props {
    offer: Offer;
    isPrimary?: boolean;
    onapplied?: (offer: Offer) => void;
  }

  const { offer, isPrimary = false, onapplied }: Props = $props();
  const { fix, effect } = $derived(offer);
  /** An offer stays on the page until the next check ends, and must not look open meanwhile. */
  let taken: Offer | null = $state.raw(null);

  async function apply(): Promise<void> {
    const chosen = offer;
    await applyFix(chosen.fix);
    if (chosen.fix.kind !== 'edit') return;
    taken = chosen;
    onapplied?.(chosen);
  }
</script>

{#if offer.isApplied || taken === offer}
  <p class="note" role="status">
    <span class="icon"><Check size={14} color="var(--success)" aria-hidden="true" /></span>
    <span><strong>Applied:</strong> <Prose text={fix.title} /></span>
  </p>
{:else if fix.kind === 'advice'}
  <p class="note">
    <span class="icon muted"><Lightbulb size={14} aria-hidden="true" /></span>
    <span><Prose text={fix.title} /></span>
  </p>
{:else if fix.kind === 'command' && !fix.separatesProjects}
  <div class="command" class:primary={isPrimary}>
    <p>
      <span class="purpose">{fix.purpose.replaceAll('`', '')}{effect && `, ${effect}`}</span>
      <code>
        {#each fix.command.split(' ') as word, index (index)}{index > 0 ? ' ' : ''}<span>{word}</span>{/each}
      </code>
    </p>
    <Button
      icon={Copy}
      label="Copy the command"
      variant="quiet"
      onclick={() => copyText(fix.command, 'Copied. Run it in the project’s folder')}
    />
  </div>
{:else}
  <button type="button" class:primary={isPrimary} onclick={apply}>
    {(fix.kind === 'command' ? fix.purpose : fix.title).replaceAll('`', '')}{#if effect}: <span>
        {effect}
      </span>{/if}
  </button>
{/if}

<style>
  .note,
  .command {
    display: flex;
    gap: 6px;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .icon {
    padding-top: 2px;
  }
  strong {
    font-weight: 500;
  }
  .command {
    align-items: center;
    justify-content: space-between;
    padding: 3px 2px 4px 10px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  /* In the sidebar, a column for the copy button would leave the command one word a line. */
  @container remedy (width < 300px) {
    .command {
      display: grid;
      grid-template-columns: minmax(0, 1fr) auto;
      gap: 0;
    }
    .command p {
      display: contents;
    }
    .command code {
      grid-area: 2 / 1 / auto / -1;
    }
  }
  .command.primary {
    border-color: var(--accent);
  }
  .command p {
    min-width: 0;
  }
  .purpose {
    display: block;
    color: var(--text-muted);
    font-size: var(--text-xs);
  }
  code {
    color: var(--text-code);
    font-size: var(--text-sm);
    user-select: text;
  }
  /* A line may end between two words of a command, but not after the dashes of an option. */
  code span {
    display: inline-block;
  }
  button {
    padding: 4px 10px;
    border: 1px solid var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
    font-weight: 500;
    overflow-wrap: anywhere;
  }
  button:hover {
    border-color: var(--accent);
  }
  button.primary {
    border-color: var(--accent);
    outline-offset: 1px;
    background: var(--accent);
    color: var(--on-accent);
  }
  button span {
    display: inline-block;
    font-weight: 400;
  }
</style>
