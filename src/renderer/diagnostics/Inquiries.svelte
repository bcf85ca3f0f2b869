<!-- Asks the worker what the table's choices need beyond its rows, and says when a revision filters it. -->
<script lang="ts">
  import type { RowCauses } from '../../contract/triage';
  import Banner from '../components/Banner.svelte';
  import Button from '../components/Button.svelte';
  import { plural } from '../components/format';
  import Prose from '../components/Prose.svelte';
  import { Answer, KEEP } from '../shell/answer.svelte';
  import { request } from '../shell/bridge';
  import { project } from '../shell/project.svelte';
  import { type Choices, withoutBackticks } from './listing';
  import type { Table } from './table.svelte';

  const { table }: { table: Table } = $props();
  const hasChecked = $derived(project.revision > 0 && project.status.setup !== null);

  function byId({ causes, ids, positions }: RowCauses): Choices['causes'] {
    const named = causes.map((cause) => ({
      ...cause,
      name: withoutBackticks(cause.label) + (cause.place ? ` in ${cause.place.path}` : ''),
    }));
    return new Map(Array.from(ids, (id, index) => [id, named[positions[index]]]));
  }

  const causes = new Answer(() => {
    void project.revision;
    return table.needsCauses && hasChecked ? request('triage.causes').then(byId) : KEEP;
  });
  const fresh = new Answer(() => {
    const { since } = table;
    void project.revision;
    return since === null
      ? undefined
      : request('triage.since', since).then((ids) => ({ since, ids: new Set(ids) }));
  });
  const newIds = $derived(fresh.value?.since === table.since ? fresh.value.ids : null);

  $effect(() => {
    if (causes.value) table.causes = causes.value;
  });
  $effect(() => void (table.newIds = newIds));
</script>

{#if table.since !== null}
  <Banner tone={fresh.error ? 'error' : 'info'}>
    {#if fresh.error}
      <Prose text={fresh.error} />
    {:else if newIds}
      {plural(newIds.size, 'diagnostic is', 'diagnostics are')} new since <code>{table.since}</code>.
    {:else}
      Checking the code at <code>{table.since}</code>…
    {/if}
    {#snippet actions()}<Button onclick={() => (table.since = null)}>Stop comparing</Button>{/snippet}
  </Banner>
{/if}
