<!-- How one import resolves, or why it does not and what would cure it. -->
<script lang="ts">
  import type { ImportQuery, Offer, ShownExplanation, UnresolvedGroup } from '../../../contract/imports';
  import Badge from '../../components/Badge.svelte';
  import { plural } from '../../components/format';
  import Prose from '../../components/Prose.svelte';
  import Spinner from '../../components/Spinner.svelte';
  import { CAUSE_TITLES, hasImport, importText } from '../wording';
  import Fixes from './Fixes.svelte';
  import Panel from './Panel.svelte';
  import Places from './Places.svelte';

  interface Props {
    query: ImportQuery;
    /** Undefined while it is being worked out, and after an `error`. */
    shown: ShownExplanation | undefined;
    error: string | null;
    unresolved: readonly UnresolvedGroup[];
    onclose: () => void;
  }

  const { query, shown, error, unresolved, onclose }: Props = $props();
  /** The row of the list that this import is in. */
  const problem = $derived(
    shown &&
      unresolved
        .find(({ cause }) => cause === shown.cause)
        ?.modules.find((entry) => hasImport(entry, { ...query, text: importText(shown) })),
  );
  const sites = $derived(problem?.sites ?? []);
  const isAllowed = $derived(problem === undefined && shown?.offers.some(({ isApplied }) => isApplied));
  /** A fix that cures the import is no longer among its offers, but should still be seen to have worked. */
  let cure: Offer | null = $state.raw(null);
  const title = $derived(
    shown?.member ? `from ${shown.module} import ${shown.member}` : (shown?.module ?? query.text),
  );
</script>

<Panel {title} {onclose}>
  {#snippet tags()}
    {#if shown}
      <Badge tone={shown.cause ? (isAllowed ? 'neutral' : 'error') : 'success'}>
        {shown.cause ? CAUSE_TITLES[shown.cause] : 'Resolves'}
      </Badge>
      {#if isAllowed}<Badge tone="success">Allowed</Badge>{/if}
      {#if shown.usesStub}<Badge>to a stub</Badge>{/if}
      {#if shown.usesFallback}<Badge tone="warning">through the importer’s folders</Badge>{/if}
    {/if}
  {/snippet}
  {#if shown}
    <p><Prose text={shown.summary} /></p>
    {#if shown.offers.length > 0}
      <Fixes offers={shown.offers} onapplied={(offer) => (cure = offer)} />
    {:else if cure && shown.cause === null}
      <Fixes offers={[{ ...cure, isApplied: true }]} />
    {/if}
    {#if sites.length > 0}
      <section>
        <h3 class="caption">{plural(sites.length, 'import')}</h3>
        <Places label="Importers" places={sites} />
      </section>
    {/if}
  {:else if error}
    <p role="alert"><Prose text={error} /></p>
  {:else}
    <Spinner size={16} />
  {/if}
</Panel>
