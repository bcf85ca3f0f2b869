<!-- Shown below every view while the configuration has unsaved edits. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import { onDestroy } from 'svelte';
  import * as v from 'valibot';
  import Button from '../components/Button.svelte';
  import { formatCount } from '../components/format';
  import Prose from '../components/Prose.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import Spinner from '../components/Spinner.svelte';
  import TextLines from '../components/TextLines.svelte';
  import { onEvent, request } from '../shell/bridge';
  import { formatShortcut, menuCommand, provideCommands } from '../shell/commands.svelte';
  import { project } from '../shell/project.svelte';
  import { Remembered } from '../shell/remembered.svelte';
  import { scopes } from '../shell/scopes.svelte';
  import ConflictDialog from './ConflictDialog.svelte';
  import { draft } from './draft.svelte';

  const {
    isDirty,
    file,
    diff,
    alsoSaves,
    effect: outcome,
    canUndo,
    canRedo,
    conflicts,
  } = $derived(draft.state);
  const showsDiff = new Remembered('draft.diff', v.boolean(), innerHeight > 700);

  $effect(() => {
    void draft.revision;
    // While the checker is down it cannot answer, and the status bar says why.
    draft.refresh().catch(() => undefined);
  });
  $effect(() => void request('window.setUnsaved', isDirty));
  $effect(() =>
    onEvent(async ({ type }) => {
      if (type !== 'restarted') return;
      const { changes } = draft.state;
      await scopes.restore();
      if (changes.length > 0) await draft.apply(...changes);
    }),
  );
  onDestroy(() => draft.reset());

  provideCommands(() => [
    menuCommand('config.save', draft.save),
    ...(canUndo ? [{ group: 'Configuration', title: 'Undo', run: draft.undo }] : []),
    ...(canRedo ? [{ group: 'Configuration', title: 'Redo', run: draft.redo }] : []),
    ...(isDirty ? [{ group: 'Configuration', title: 'Discard Changes', run: draft.discard }] : []),
  ]);
</script>

{#snippet shift(severity: 'error' | 'warning', before: number, after: number)}
  <span class="shift numeric">
    <SeverityIcon {severity} size={14} decorative />
    {#if before === after}
      <span class="muted">{severity}s stay at {formatCount(after)}</span>
    {:else}
      <span>{severity}s {formatCount(before)} to <strong>{formatCount(after)}</strong></span>
    {/if}
  </span>
{/snippet}

{#if isDirty}
  <section aria-label="Unsaved changes">
    <header>
      <button
        type="button"
        class="toggle"
        aria-expanded={showsDiff.value}
        onclick={() => (showsDiff.value = !showsDiff.value)}
      >
        {#if showsDiff.value}<ChevronDown size={15} aria-hidden="true" />{:else}<ChevronUp
            size={15}
            aria-hidden="true"
          />{/if}
        <strong>Unsaved</strong>
        <span class="truncate file">{diff.length > 0 ? file : 'settings of this machine'}</span>
      </button>
      <div class="effect" role="status">
        {#if outcome}
          {@render shift('error', outcome.before.error, outcome.after.error)}
          {@render shift('warning', outcome.before.warning, outcome.after.warning)}
        {:else if project.isBusy}
          <span class="shift muted"><Spinner size={12} />Working out the effect…</span>
        {/if}
      </div>
      <Button icon={Undo2} label="Undo" variant="quiet" disabled={!canUndo} onclick={draft.undo} />
      <Button icon={Redo2} label="Redo" variant="quiet" disabled={!canRedo} onclick={draft.redo} />
      <Button onclick={draft.discard}>Discard</Button>
      <Button variant="primary" title="Save ({formatShortcut('CmdOrCtrl+S')})" onclick={draft.save}>
        Save
      </Button>
    </header>
    {#if showsDiff.value}
      <div class="details">
        {#each alsoSaves as text (text)}<p><Prose {text} /></p>{/each}
        {#if diff.length > 0}<TextLines lines={diff} label="Changes to {file}" />{/if}
      </div>
    {/if}
  </section>
{/if}
{#if conflicts.length > 0}<ConflictDialog {conflicts} {file} />{/if}

<style>
  section {
    flex: none;
    border-top: 1px solid var(--border-strong);
  }
  header {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: 44px;
    padding: 0 var(--space-3);
    background: var(--accent-soft);
  }
  .toggle,
  .shift {
    display: flex;
    align-items: center;
    gap: 6px;
    white-space: nowrap;
  }
  .toggle {
    min-width: 0;
    height: var(--control-height);
    padding: 0 var(--space-1);
    border-radius: var(--radius);
  }
  strong {
    font-weight: 600;
  }
  .effect {
    display: flex;
    flex: 1 0 auto;
    gap: var(--space-4);
    margin-left: var(--space-3);
  }
  .details {
    display: flex;
    flex-direction: column;
    max-height: min(190px, 28vh);
    background: var(--surface-sunken);
  }
  p {
    padding: var(--space-2) var(--space-4);
    overflow-wrap: anywhere;
  }
  @media (width < 1000px) {
    .file {
      display: none;
    }
  }
</style>
