<!-- The unresolved imports by cause, with a row for each package, root or project that is missing. -->
<script lang="ts">
  import { sum } from 'd3';
  import type { UnresolvedEntry, UnresolvedGroup } from '../../../contract/imports';
  import { formatCount } from '../../components/format';
  import Spinner from '../../components/Spinner.svelte';
  import { Answer } from '../../shell/answer.svelte';
  import { awaited } from '../../shell/awaited.svelte';
  import { request } from '../../shell/bridge';
  import { project } from '../../shell/project.svelte';
  import type { Explorer } from '../explorer.svelte';
  import FixControl from '../FixControl.svelte';
  import { CAUSE_TITLES, hasImport, importText } from '../wording';
  import Entry from './Entry.svelte';
  import Section from './Section.svelte';
  import Shortened from './Shortened.svelte';

  interface Props {
    explorer: Explorer;
    /** Undefined until the first check has ended. */
    unresolved: readonly UnresolvedGroup[] | undefined;
  }

  const { explorer, unresolved }: Props = $props();
  const { selection } = $derived(explorer);
  const optional = new Answer(() => (unresolved?.length ? request('imports.optional') : undefined));
  const isStale = $derived(
    unresolved !== undefined && (project.isBusy || awaited.has('config.apply', 'imports.unresolved')),
  );

  const isTraced = (entry: UnresolvedEntry): boolean =>
    selection?.kind === 'import' && hasImport(entry, selection.query);
  const modulesOf = ({ sites }: UnresolvedEntry): string =>
    [...new Set(sites.map(importText))].slice(0, 20).join('\n');
</script>

<Section title="Unresolved" count={sum(unresolved ?? [], ({ count }) => count)}>
  {#snippet actions()}
    {#if isStale}<span class="updating muted"><Spinner size={12} />Updating…</span>{/if}
  {/snippet}
  <div aria-busy={isStale}>
    {#each unresolved ?? [] as { cause, count, modules, remedy } (cause)}
      <div role="group" aria-label={CAUSE_TITLES[cause]}>
        <h3><span>{CAUSE_TITLES[cause]}</span><span class="count numeric">{formatCount(count)}</span></h3>
        <Shortened items={modules} first={5}>
          {#snippet children(entry)}
            <Entry
              title={modulesOf(entry)}
              count={entry.sites.length}
              isChosen={isTraced(entry)}
              onclick={() => explorer.trace(importText(entry), entry.sites[0].path)}
            >
              <code>{entry.subject}</code>
            </Entry>
          {/snippet}
        </Shortened>
        {#if remedy}<div class="remedy"><FixControl offer={remedy} /></div>{/if}
      </div>
    {:else}
      <p class="muted">
        {unresolved
          ? 'No import is reported as unresolved.'
          : project.isBusy
            ? 'Waiting for the check to end…'
            : 'Finding the causes…'}
      </p>
    {/each}
    {#if optional.value}
      <div class="remedy optional" title="The modules that are imported only where ImportError is caught">
        <FixControl offer={optional.value} />
      </div>
    {/if}
  </div>
</Section>

<style>
  h3 {
    display: flex;
    justify-content: space-between;
    padding: var(--space-1) var(--space-2) 2px var(--space-4);
    font-size: var(--text-sm);
  }
  .count {
    color: var(--error);
  }
  [role='group'] + [role='group'] {
    margin-top: var(--space-1);
  }
  p {
    padding: 0 var(--space-2) var(--space-1) var(--space-4);
    font-size: var(--text-sm);
  }
  .remedy {
    container: remedy / inline-size;
    display: grid;
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-4);
    font-size: var(--text-sm);
  }
  .optional {
    margin-top: var(--space-1);
  }
  .updating {
    display: flex;
    align-items: center;
    gap: 6px;
    padding-right: var(--space-2);
    font-size: var(--text-xs);
  }
</style>
