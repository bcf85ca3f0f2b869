<script lang="ts">
  import { sum } from 'd3';
  import type { UnresolvedEntry, UnresolvedGroup } from '../../../contract/imports';
  import { formatCount } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import { CAUSE_TITLES } from '../wording';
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

  const textOf = ({ module, member }: UnresolvedEntry): string => (member ? `${module}:${member}` : module);
  const isTraced = (entry: UnresolvedEntry): boolean =>
    selection?.kind === 'import' &&
    selection.query.text === textOf(entry) &&
    entry.sites.some(({ path }) => path === selection.query.importer);
</script>

<Section title="Unresolved" count={sum(unresolved ?? [], ({ count }) => count)}>
  {#each unresolved ?? [] as { cause, count, modules } (cause)}
    <div role="group" aria-label={CAUSE_TITLES[cause]}>
      <h3><span>{CAUSE_TITLES[cause]}</span><span class="count numeric">{formatCount(count)}</span></h3>
      <Shortened items={modules} first={5}>
        {#snippet children(entry)}
          <Entry
            title={textOf(entry)}
            count={entry.sites.length}
            isChosen={isTraced(entry)}
            onclick={() => explorer.trace(textOf(entry), entry.sites[0].path)}
          >
            <code>{textOf(entry)}</code>
          </Entry>
        {/snippet}
      </Shortened>
    </div>
  {:else}
    <p class="muted">
      {unresolved ? 'No import is reported as unresolved.' : 'Waiting for the check to end…'}
    </p>
  {/each}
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
</style>
