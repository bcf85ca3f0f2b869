<script lang="ts">
  import Button from '../../components/Button.svelte';
  import Dialog from '../../components/Dialog.svelte';
  import Prose from '../../components/Prose.svelte';
  import { Answer } from '../../shell/answer.svelte';
  import { request } from '../../shell/bridge';
  import type { Table } from '../table.svelte';

  const { table, onclose }: { table: Table; onclose: () => void } = $props();
  const USUAL = ['main', 'master', 'develop', 'origin/main', 'origin/master'];
  const branches = new Answer(() => request('triage.branches'));
  const offered = $derived(
    branches.value ? [...USUAL.filter((name) => branches.value?.includes(name)), 'HEAD'] : [],
  );
  let typed = $state('');

  function compare(revision: string | undefined): void {
    if (!revision) return;
    table.since = revision;
    onclose();
  }
</script>

<Dialog title="New since a revision" {onclose}>
  <form onsubmit={(event) => (event.preventDefault(), compare(typed.trim() || offered.at(0)))}>
    <p class="muted">
      Shows only the diagnostics that the code at a git revision does not have, also in files that you did not
      touch.
    </p>
    <div>
      <input
        type="text"
        aria-label="Branch, tag or commit"
        placeholder={offered.at(0) ?? 'Branch, tag or commit'}
        maxlength={200}
        bind:value={typed}
      />
      <Button variant="primary" type="submit" disabled={branches.error !== null}>Compare</Button>
    </div>
    {#if branches.error}
      <p role="alert"><Prose text={branches.error} /></p>
    {:else}
      <div>
        {#each offered as name (name)}<Button onclick={() => compare(name)}>
            {name === 'HEAD' ? 'The last commit' : name}
          </Button>{/each}
      </div>
    {/if}
  </form>
</Dialog>

<style>
  form {
    display: grid;
    gap: var(--space-3);
    overflow-wrap: anywhere;
  }
  div {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2);
  }
  input {
    flex: 1;
  }
</style>
