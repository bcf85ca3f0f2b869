<!-- How one import resolves, or why it does not and what would cure it. -->
<script lang="ts">
  import type { ImportQuery, UnresolvedGroup } from '../../../contract/imports';
  import Badge from '../../components/Badge.svelte';
  import { plural } from '../../components/format';
  import Prose from '../../components/Prose.svelte';
  import Spinner from '../../components/Spinner.svelte';
  import { Answer } from '../../shell/answer.svelte';
  import { request } from '../../shell/bridge';
  import { project } from '../../shell/project.svelte';
  import { CAUSE_TITLES } from '../wording';
  import Fixes from './Fixes.svelte';
  import Panel from './Panel.svelte';
  import Places from './Places.svelte';
  import Trace from './Trace.svelte';

  interface Props {
    query: ImportQuery;
    unresolved: readonly UnresolvedGroup[];
    onclose: () => void;
  }

  const { query, unresolved, onclose }: Props = $props();
  const answer = new Answer(() => {
    void project.revision;
    return request('imports.explain', query);
  });
  const shown = $derived(answer.value);
  const sites = $derived(
    unresolved
      .filter(({ cause }) => cause === shown?.cause)
      .flatMap(
        ({ modules }) =>
          modules.find(({ module, member }) => module === shown?.module && member === shown.member)?.sites ??
          [],
      ),
  );
  const title = $derived(
    shown?.member ? `from ${shown.module} import ${shown.member}` : (shown?.module ?? query.text),
  );
</script>

{#snippet verdict()}
  <div>
    {#if shown}
      <p><Prose text={shown.summary} /></p>
      {#if shown.offers.length > 0}<Fixes offers={shown.offers} />{/if}
      {#if sites.length > 0}
        <section>
          <h3 class="caption">{plural(sites.length, 'import')}</h3>
          <Places label="Importers" places={sites} />
        </section>
      {/if}
    {:else if answer.error}
      <p role="alert"><Prose text={answer.error} /></p>
    {:else}
      <Spinner size={16} />
    {/if}
  </div>
{/snippet}

{#snippet trace()}
  {#if shown}<Trace explanation={shown} />{/if}
{/snippet}

<Panel {title} {onclose} columns={shown ? [verdict, trace] : [verdict]}>
  {#snippet tags()}
    {#if shown}
      <Badge tone={shown.cause ? 'error' : 'success'}>
        {shown.cause ? CAUSE_TITLES[shown.cause] : 'Resolves'}
      </Badge>
      {#if shown.usesStub}<Badge>to a stub</Badge>{/if}
      {#if shown.usesFallback}<Badge tone="warning">through the importer’s folders</Badge>{/if}
    {/if}
  {/snippet}
</Panel>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: var(--space-3);
    overflow-wrap: anywhere;
  }
</style>
