<!-- One import in place of the graph: its way through the search paths, and beside it the verdict. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ImportQuery, UnresolvedGroup } from '../../contract/imports';
  import { Answer } from '../shell/answer.svelte';
  import { request } from '../shell/bridge';
  import { project } from '../shell/project.svelte';
  import ImportPanel from './panel/ImportPanel.svelte';
  import Resolution from './resolution/Resolution.svelte';

  interface Props {
    query: ImportQuery;
    unresolved: readonly UnresolvedGroup[];
    onclose: () => void;
    /** Puts a panel at the right. */
    side: Snippet<[Snippet]>;
  }

  const { query, unresolved, onclose, side }: Props = $props();
  const answer = new Answer(() => {
    void project.revision;
    return request('imports.explain', query);
  });
</script>

{#snippet panel()}<ImportPanel
    {query}
    shown={answer.value}
    error={answer.error}
    {unresolved}
    {onclose}
  />{/snippet}

{#if answer.value}
  <Resolution explanation={answer.value} importer={query.importer} {onclose} />
{:else}
  <div></div>
{/if}
{@render side(panel)}

<style>
  div {
    flex: 1;
    background: var(--surface-sunken);
  }
</style>
