<script lang="ts">
  import { sort } from 'd3';
  import type { ListedSearchPath } from '../../../../core/inspect/imports/search-path-list';
  import type { UnresolvedGroup } from '../../../contract/imports';
  import Highlighted from '../../components/Highlighted.svelte';
  import type { Explorer } from '../explorer.svelte';
  import Entry from './Entry.svelte';
  import SearchPaths from './SearchPaths.svelte';
  import Section from './Section.svelte';
  import Shortened from './Shortened.svelte';
  import UnresolvedList from './UnresolvedList.svelte';

  interface Props {
    explorer: Explorer;
    /** Undefined until the first check has ended. */
    unresolved: readonly UnresolvedGroup[] | undefined;
    searchPaths: readonly ListedSearchPath[];
  }

  const { explorer, unresolved, searchPaths }: Props = $props();
  const { lens, graph } = $derived(explorer);
  const typed = $derived(explorer.search.trim());
  const matches = $derived(
    sort(
      [...explorer.hierarchy.leaves].filter(([name]) => name.toLowerCase().includes(typed.toLowerCase())),
      ([name]) => name.length,
    ),
  );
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

<UnresolvedList {explorer} {unresolved} />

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
  p {
    padding: 0 var(--space-2) var(--space-1) var(--space-4);
    font-size: var(--text-sm);
  }
</style>
