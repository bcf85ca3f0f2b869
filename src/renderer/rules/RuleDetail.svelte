<script lang="ts">
  import { describeOtherNames } from '../../../core/diagnostics/listed-rule-docs';
  import type { RuleState } from '../../../core/inspect/settings/rule-overview';
  import Prose from '../components/Prose.svelte';
  import RuleDocs from '../components/RuleDocs.svelte';
  import { ty } from '../shell/ty.svelte';
  import Level from './Level.svelte';

  const { state }: { state: RuleState } = $props();
  const otherNames = $derived(describeOtherNames(state.listed, ty.edition));
</script>

<div class="detail">
  <dl>
    <dt class="muted">Default</dt>
    <dd><Level level={state.listed.defaultLevel} /></dd>
    {#if state.origin}
      <dt class="muted">Here</dt>
      <dd><Level level={state.level} />, by <Prose text={state.origin} /></dd>
    {/if}
    {#if otherNames}
      <dt class="muted">History</dt>
      <dd><Prose text={otherNames} /></dd>
    {/if}
  </dl>
  <RuleDocs parts={state.listed.parts} />
</div>

<style>
  .detail {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4) var(--space-4);
  }
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-1) var(--space-4);
    margin: 0;
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
