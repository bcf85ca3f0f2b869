<!-- Offers a project's settings for mypy or Pyright as a draft, and lists what has no counterpart. -->
<script lang="ts">
  import Import from '@lucide/svelte/icons/import';
  import type { OtherCheckerName } from '../../../core/inspect/other-checkers/import-settings';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { plural } from '../components/format';
  import Prose from '../components/Prose.svelte';
  import Spinner from '../components/Spinner.svelte';
  import { Answer } from '../shell/answer.svelte';
  import { request } from '../shell/bridge';
  import { provideCommands } from '../shell/commands.svelte';
  import { project } from '../shell/project.svelte';
  import { draft } from './draft.svelte';

  const NAMES = { mypy: 'mypy', pyright: 'Pyright' };
  const found = new Answer(() => {
    void project.revision;
    return project.status.setup === null ? undefined : request('config.otherCheckers');
  });
  let checker: OtherCheckerName | null = $state(null);
  const answer = new Answer(() => (checker ? request('config.translate', checker) : undefined));
  const translated = $derived(answer.value?.checker === checker ? answer.value : undefined);

  provideCommands(() =>
    (found.value ?? []).map((each) => ({
      group: 'Rules',
      title: `Import ${NAMES[each]}’s Settings…`,
      run: () => (checker = each),
    })),
  );

  async function take(): Promise<void> {
    await draft.apply(...(translated?.changes ?? []));
    checker = null;
  }
</script>

{#each found.value ?? [] as each (each)}
  <Button
    icon={Import}
    variant="quiet"
    title="Turn {NAMES[each]}’s settings into a draft"
    onclick={() => (checker = each)}
  >
    From {NAMES[each]}…
  </Button>
{/each}

{#if checker}
  <Dialog title="Import {NAMES[checker]}’s settings" width={620} onclose={() => (checker = null)}>
    <!-- A box that scrolls must be reachable from the keyboard. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div tabindex="0">
      {#if answer.error}
        <p role="alert"><Prose text={answer.error} /></p>
      {:else if translated}
        {@const { taken, leftOut, file } = translated}
        <h3 class="caption">Taken over</h3>
        <p>
          {plural(taken.length, 'setting')} from <code>{file}</code>{taken.length > 0 ? ':' : '.'}
          <span class="muted">{taken.join(' · ')}</span>
        </p>
        {#if leftOut.length > 0}
          <h3 class="caption">Left out</h3>
          <ul aria-label="Left out">
            {#each leftOut as { setting, reason }, index (index)}
              <li><code>{setting}</code>: <span class="muted"><Prose text={reason} /></span></li>
            {/each}
          </ul>
        {/if}
      {:else}
        <Spinner size={16} />
      {/if}
    </div>
    {#snippet actions()}
      <Button onclick={() => (checker = null)}>Cancel</Button>
      <Button variant="primary" disabled={!translated?.taken.length} onclick={take}>Add to the draft</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  div {
    display: grid;
    gap: var(--space-2);
    max-height: 56vh;
    overflow: hidden auto;
    overflow-wrap: anywhere;
  }
  ul {
    padding: 0;
    font-size: var(--text-sm);
    list-style: none;
  }
  li + li {
    margin-top: var(--space-1);
  }
</style>
