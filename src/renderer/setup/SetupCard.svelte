<!-- The few things about the set-up that explain many diagnostics, each with its count and one action. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import * as v from 'valibot';
  import type { ShownFinding } from '../../contract/imports';
  import { Answer, KEEP } from '../shell/answer.svelte';
  import { request } from '../shell/bridge';
  import { provideCommands } from '../shell/commands.svelte';
  import { navigation } from '../shell/navigation.svelte';
  import { project } from '../shell/project.svelte';
  import { Remembered } from '../shell/remembered.svelte';
  import { toasts } from '../shell/toasts.svelte';
  import FindingRow from './FindingRow.svelte';

  const { folder }: { folder: string } = $props();

  /** The examination keeps the checker busy, so a run of saves is left to end first. */
  const QUIET_MS = 250;
  const MOST_AT_FIRST = 3;

  const dismissed = new Remembered(`setup.dismissed:${untrack(() => folder)}`, v.array(v.string()), []);
  let showsAll = $state(false);
  let answeredRevision = $state(0);
  let isWaiting = true;

  async function examine(revision: number, signal: AbortSignal): Promise<ShownFinding[] | null> {
    if (!isWaiting) await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
    if (signal.aborted) return null;
    const found = await request('imports.findings');
    [isWaiting, answeredRevision] = [false, revision];
    return found;
  }

  const findings = new Answer((signal) => {
    const { revision } = project;
    const { phase } = untrack(() => project.status);
    if (navigation.view !== 'diagnostics') return KEEP;
    return phase === 'current' ? examine(revision, signal) : undefined;
  });

  /** Dismissing one pattern, or the extras, says nothing about the next. */
  const idOf = ({ code, title, summary }: ShownFinding): string =>
    `${code} ${code === 'unmatched-pattern' ? summary.split(' (')[0] : title}`;

  const open = $derived((findings.value ?? []).filter((finding) => !dismissed.value.includes(idOf(finding))));
  // Those that explain no diagnostic wait behind those that do.
  const leading = $derived(
    Math.min(MOST_AT_FIRST, Math.max(1, open.filter(({ diagnostics }) => diagnostics > 0).length)),
  );
  const shown = $derived(showsAll ? open : open.slice(0, leading));

  function dismiss(finding: ShownFinding): void {
    const before = dismissed.value;
    dismissed.value = [...before, idOf(finding)];
    toasts.show('Dismissed for this project', {
      tone: 'info',
      action: { label: 'Undo', run: () => void (dismissed.value = before) },
    });
  }

  function restore(): void {
    dismissed.value = [];
    navigation.go({ view: 'diagnostics' });
  }

  provideCommands(() =>
    dismissed.value.length > 0
      ? [{ group: 'Diagnostics', title: 'Show Dismissed Set-up Findings', run: restore }]
      : [],
  );
</script>

<!-- The element stays when there is nothing to say, so that whether it is current can always be told. -->
<div class="setup" aria-busy={project.isBusy || answeredRevision !== project.revision}>
  {#if open.length > 0}
    <section aria-label="Set-up">
      <ul>
        {#each shown as finding (idOf(finding) + finding.summary)}
          <FindingRow {finding} isFirst={finding === shown[0]} ondismiss={() => dismiss(finding)} />
        {/each}
      </ul>
      {#if open.length > leading}
        <button
          type="button"
          class="truncate"
          aria-expanded={showsAll}
          onclick={() => (showsAll = !showsAll)}
        >
          {#if showsAll}
            <span class="link">Show less</span>
          {:else}
            <span class="link">{open.length - leading} more</span>
            <span class="muted">
              {open
                .slice(leading)
                .map(({ title }) => title)
                .join(' · ')}
            </span>
          {/if}
        </button>
      {/if}
    </section>
  {/if}
</div>

<style>
  .setup {
    flex: none;
  }
  section {
    border-bottom: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  ul {
    display: grid;
    max-height: 42vh;
    padding: 0;
    overflow: hidden auto;
    list-style: none;
  }
  button {
    display: block;
    width: 100%;
    padding: var(--space-1) var(--space-4) 5px calc(var(--space-4) + 16px + var(--space-3));
    border-top: 1px solid var(--border);
    outline-offset: -2px;
    font-size: var(--text-sm);
  }
  .muted {
    margin-left: var(--space-2);
  }
</style>
