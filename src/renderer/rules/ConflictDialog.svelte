<script lang="ts">
  import type { Conflict } from '../../../core/inspect/settings/draft';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { draft } from './draft.svelte';

  const { conflicts, file }: { conflicts: readonly Conflict[]; file: string | null } = $props();
  const keepMine = (): Promise<void> => draft.send('config.settle', 'mine');
</script>

{#snippet value(text: string | null)}
  <td>
    {#if text === null}<span class="muted">removed</span>{:else}<code>{text}</code>{/if}
  </td>
{/snippet}

<!-- Closing it keeps the draft, which loses nothing: the file changes only on Save. -->
<Dialog title="{file} changed on the disk" width={600} onclose={keepMine}>
  <p>Your other edits were carried over to the new text. These were changed on both sides.</p>
  <table>
    <thead><tr class="caption"><th>Key</th><th>Your draft</th><th>On the disk</th></tr></thead>
    <tbody>
      {#each conflicts as { key, mine, theirs } (key)}
        <tr><td><code>{key}</code></td>{@render value(mine)}{@render value(theirs)}</tr>
      {/each}
    </tbody>
  </table>
  {#snippet actions()}
    <Button onclick={() => draft.send('config.settle', 'theirs')}>Take the disk’s</Button>
    <Button variant="primary" onclick={keepMine}>Keep mine</Button>
  {/snippet}
</Dialog>

<style>
  table {
    width: 100%;
    margin-top: var(--space-3);
    border-collapse: collapse;
  }
  th,
  td {
    padding: 6px var(--space-3) 6px 0;
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
    text-align: left;
    vertical-align: top;
  }
</style>
