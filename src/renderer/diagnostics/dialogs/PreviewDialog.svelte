<!-- An edit of the code before it is written: its diff, and what a check of the result finds. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../../contract/request';
  import type { EditRequest } from '../../../contract/triage';
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import { formatCount, plural } from '../../components/format';
  import Prose from '../../components/Prose.svelte';
  import Spinner from '../../components/Spinner.svelte';
  import TextLines from '../../components/TextLines.svelte';
  import { Answer } from '../../shell/answer.svelte';
  import { request } from '../../shell/bridge';
  import { announceEdit } from '../actions';

  const { edit, onclose }: { edit: EditRequest; onclose: () => void } = $props();
  const WORDS = {
    fix: { title: 'Quick fixes', done: 'Fixed', none: 'No edit is certain to mend these diagnostics.' },
    suppress: { title: 'Suppress with comments', done: 'Suppressed', none: 'No comment can be added.' },
    unsuppress: { title: 'Remove the suppression', done: 'Brought back', none: '' },
  };
  const asked = untrack(() => edit);
  const words = WORDS[asked.action];
  const answer = new Answer(() => request('edits.preview', asked));
  const preview = $derived(answer.value);
  let fault: string | null = $state(null);

  async function apply(): Promise<void> {
    if (!preview) return;
    const { token, count } = preview;
    try {
      await request('edits.apply', token);
      announceEdit(`${words.done} ${plural(count, 'diagnostic')}`);
      onclose();
    } catch (error) {
      fault = messageOf(error);
    }
  }
</script>

<Dialog title={words.title} width={760} {onclose}>
  <div class="preview">
    {#if fault ?? answer.error}<p role="alert"><Prose text={fault ?? answer.error ?? ''} /></p>{/if}
    {#if preview}
      {@const { count, fileCount, before, after, added, addedCount, refusals, files } = preview}
      {#if fileCount === 0}
        <p role="status">{words.none}</p>
      {:else}
        <p role="status">
          {#if asked.action !== 'unsuppress' && count < asked.ids.length}
            {formatCount(count)} of the {formatCount(asked.ids.length)} can be {words.done.toLowerCase()}.
          {/if}
          With {plural(fileCount, 'file')} edited, a check finds
          <strong>{plural(after, 'diagnostic')}</strong>, where there are {formatCount(before)} now.
        </p>
      {/if}
      {#if addedCount > 0}
        <section aria-label="New diagnostics">
          <h3 class="caption">{plural(addedCount, 'diagnostic')} that the edit brings to light</h3>
          {#each added as { place, message }, index (index)}
            <p class="truncate">
              <span class="muted">{place.path}:{place.line}</span>
              <Prose text={message} />
            </p>
          {/each}
        </section>
      {/if}
      {#each refusals.slice(0, 3) as refusal (refusal)}<p class="muted"><Prose text={refusal} /></p>{/each}
      {#each files as { path, lines } (path)}
        <div>
          <h3 class="truncate">{path}</h3>
          <div class="diff"><TextLines {lines} label="Changes to {path}" /></div>
        </div>
      {/each}
      {#if fileCount > files.length}<p class="muted">
          And {plural(fileCount - files.length, 'more file')}.
        </p>{/if}
    {:else if !answer.error}
      <p class="waiting muted"><Spinner size={14} /> Checking the code as it would be…</p>
    {/if}
  </div>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" disabled={!preview?.fileCount || fault !== null} onclick={apply}>
      {preview?.fileCount ? `Write ${plural(preview.fileCount, 'file')}` : 'Write'}
    </Button>
  {/snippet}
</Dialog>

<style>
  .preview {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    max-height: 56vh;
    overflow: hidden auto;
  }
  h3,
  section p {
    margin-bottom: var(--space-1);
    font-size: var(--text-sm);
  }
  .diff {
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .waiting {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  [role='alert'] {
    color: var(--error);
  }
</style>
