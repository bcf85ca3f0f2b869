<script lang="ts">
  import { sort, sum } from 'd3';
  import type { ListedSearchPath } from '../../../../core/inspect/imports/search-path-list';
  import type { UnresolvedEntry, UnresolvedGroup } from '../../../contract/imports';
  import { formatCount } from '../../components/format';
  import Highlighted from '../../components/Highlighted.svelte';
  import type { Explorer } from '../explorer.svelte';
  import { CAUSE_TITLES } from '../wording';
  import Entry from './Entry.svelte';
  import SearchPaths from './SearchPaths.svelte';
  import Section from './Section.svelte';
  import Shortened from './Shortened.svelte';

  interface Props {
    explorer: Explorer;
    /** Undefined until the first check has ended. */
    unresolved: readonly UnresolvedGroup[] | undefined;
    searchPaths: readonly ListedSearchPath[];
  }

  const { explorer, unresolved, searchPaths }: Props = $props();
  const { lens, selection, graph } = $derived(explorer);
  const typed = $derived(explorer.search.trim());
  const matches = $derived(
    sort(
      [...explorer.hierarchy.leaves].filter(([name]) => name.toLowerCase().includes(typed.toLowerCase())),
      ([name]) => name.length,
    ),
  );

  const textOf = ({ module, member }: UnresolvedEntry): string => (member ? `${module}:${member}` : module);
  const isTraced = (entry: UnresolvedEntry): boolean =>
    selection?.kind === 'import' &&
    selection.query.text === textOf(entry) &&
    entry.sites.some(({ path }) => path === selection.query.importer);
</script>

{#if typed}
  <Section title="Matches" count={matches.length}>
    <Entry onclick={() => explorer.trace(typed)}><span class="link">Trace <code>{typed}</code></span></Entry>
    <Shortened items={matches} first={8}>
      {#snippet children([name, node])}
        <Entry title={name} onclick={() => explorer.choose(node)}>
          <Highlighted text={name} words={[typed.toLowerCase()]} />
        </Entry>
      {/snippet}
    </Shortened>
  </Section>
{/if}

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

<SearchPaths paths={searchPaths} {explorer} />

<Section title="Cycles" count={graph.cycles.length}>
  <Shortened items={graph.cycles} first={5}>
    {#snippet children(names)}
      {@const isChosen = lens?.kind === 'cycle' && names.includes(lens.member)}
      <Entry
        title={names.slice(0, 20).join('\n')}
        count={names.length}
        {isChosen}
        onclick={() => (explorer.lens = isChosen ? null : { kind: 'cycle', member: names[0] })}
      >
        {names.slice(0, 4).join(', ')}
      </Entry>
    {/snippet}
  </Shortened>
  {#if explorer.isLoaded && graph.cycles.length === 0}<p class="muted">
      No modules import each other on load.
    </p>{/if}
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
