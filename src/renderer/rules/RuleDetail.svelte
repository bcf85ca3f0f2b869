<script lang="ts">
  import { RULE_HISTORY } from '../../../core/diagnostics/rule-history';
  import { RULES } from '../../../core/diagnostics/registry';
  import type { RuleState } from '../../../core/inspect/settings/rule-overview';
  import Prose from '../components/Prose.svelte';
  import RuleDocs from '../components/RuleDocs.svelte';
  import Level from './Level.svelte';

  const { state }: { state: RuleState } = $props();
  const later = $derived(RULE_HISTORY[state.rule]);
</script>

<div class="detail">
  <dl>
    <dt class="muted">Default</dt>
    <dd><Level level={RULES[state.rule].level} /></dd>
    {#if state.origin}
      <dt class="muted">Here</dt>
      <dd><Level level={state.level} />, by <Prose text={state.origin} /></dd>
    {/if}
    {#if later?.was}
      <dt class="muted">Before ty {later.since}</dt>
      <dd><Prose text={`\`${later.was}\``} /></dd>
    {/if}
  </dl>
  <RuleDocs rule={state.rule} />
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
