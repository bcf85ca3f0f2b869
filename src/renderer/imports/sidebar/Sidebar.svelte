<script lang="ts">
  import type { ListedSearchPath } from '../../../../core/inspect/imports/search-path-list';
  import type { UnresolvedGroup } from '../../../contract/imports';
  import Highlighted from '../../components/Highlighted.svelte';
  import type { Explorer } from '../explorer.svelte';
  import Cycles from './Cycles.svelte';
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
  const typed = $derived(explorer.search.trim());
</script>

{#if typed}
  <Section title="Matches" count={explorer.matches.length}>
    {#if !explorer.chainStart}
      <Entry onclick={() => explorer.trace(typed)}>
        <span class="link">Trace <code>{typed}</code></span>
      </Entry>
    {/if}
    <Shortened items={explorer.matches} first={8}>
      {#snippet children(node)}
        <Entry title={node.name} onclick={() => explorer.choose(node)}>
          <Highlighted text={node.name} words={[typed.toLowerCase()]} />
        </Entry>
      {/snippet}
    </Shortened>
  </Section>
{/if}

<UnresolvedList {explorer} {unresolved} />

<Cycles {explorer} />

<SearchPaths paths={searchPaths} {explorer} />
