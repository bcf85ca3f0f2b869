<!-- Takes the table's place, and tells apart the reasons why it has no rows. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CirclePause from '@lucide/svelte/icons/circle-pause';
  import FolderSearch from '@lucide/svelte/icons/folder-search';
  import OctagonAlert from '@lucide/svelte/icons/octagon-alert';
  import SearchX from '@lucide/svelte/icons/search-x';
  import Button from '../components/Button.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import { formatCount, plural } from '../components/format';
  import Prose from '../components/Prose.svelte';
  import { request } from '../shell/bridge';
  import { navigation } from '../shell/navigation.svelte';
  import { project } from '../shell/project.svelte';
  import { dialogs } from './dialogs/dialogs.svelte';
  import { faultOf, parseQuery } from './query';
  import type { Table } from './table.svelte';

  const { table }: { table: Table } = $props();
  const { phase, problem, checkedFiles, totalFiles } = $derived(project.status);
  const { query, hiddenSeverities, standing } = $derived(table.choices);
  const total = $derived(table.listing?.total ?? 0);
  const onlyBaselineFilters = $derived(
    query.trim() === '' && hiddenSeverities.length === 0 && (standing !== 'all' || table.since !== null),
  );
  const fault = $derived(faultOf(parseQuery(query)));
  const progress = $derived(`${formatCount(checkedFiles)} of ${plural(totalFiles, 'file')}`);
</script>

{#snippet checkAgain()}
  <Button variant="primary" onclick={() => project.recheck()}>Check again</Button>
  <Button onclick={() => request('project.choose')}>Open another folder…</Button>
{/snippet}

{#snippet showAll()}
  <Button onclick={() => table.clearFilter()}>{onlyBaselineFilters ? 'Show all' : 'Clear filter'}</Button>
{/snippet}

{#if total > 0 && !onlyBaselineFilters}
  <EmptyState icon={SearchX} title="Nothing matches the filter" actions={showAll}>
    {#if fault}<Prose text={fault} />{/if}
    It hides {total === 1 ? 'the only diagnostic' : `all ${formatCount(total)} diagnostics`}.
  </EmptyState>
{:else if phase === 'failed'}
  <EmptyState icon={OctagonAlert} tone="error" title="This project could not be checked" actions={checkAgain}>
    <Prose text={problem ?? ''} />
  </EmptyState>
{:else if phase === 'cancelled'}
  <EmptyState icon={CirclePause} title="The check was cancelled" actions={checkAgain}>
    Nothing was found in the first {progress}.
  </EmptyState>
{:else if phase !== 'current' || (total === 0 && !table.settled)}
  <EmptyState title={phase === 'opening' ? 'Finding Python files' : `Checking ${progress}`}>
    Diagnostics appear here as they are found.
  </EmptyState>
{:else if totalFiles === 0}
  <EmptyState icon={FolderSearch} title="No Python files here" actions={checkAgain}>
    <Prose text={problem ?? ''} />
  </EmptyState>
{:else if total > 0 && table.since !== null && standing === 'all'}
  <EmptyState icon={CircleCheck} tone="success" title="Nothing new since {table.since}" actions={showAll}>
    The code there has {total === 1 ? 'the one diagnostic' : `all ${formatCount(total)} diagnostics`} too.
  </EmptyState>
{:else if total > 0 && standing === 'new'}
  <EmptyState icon={CircleCheck} tone="success" title="Nothing new since the baseline" actions={showAll}>
    It knows {plural(total, 'diagnostic')}. Any other will show here.
  </EmptyState>
{:else if total > 0}
  <EmptyState icon={SearchX} title="No {standing} diagnostics" actions={showAll}>
    {standing === 'fixed' ? 'Everything' : 'Nothing'} in the baseline is still in the code.
  </EmptyState>
{:else}
  <EmptyState icon={CircleCheck} tone="success" title="No problems found">
    {plural(totalFiles, 'file')} passed, and each is checked again when you save it.
    {#snippet actions()}
      <Button onclick={() => navigation.go({ view: 'rules' })}>Look for stricter rules</Button>
      <Button onclick={() => dialogs.show('hidden')}>Hidden diagnostics…</Button>
      <Button onclick={() => dialogs.show('coverage')}>Type coverage…</Button>
    {/snippet}
  </EmptyState>
{/if}
