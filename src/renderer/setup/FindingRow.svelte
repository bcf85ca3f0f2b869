<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { ShownFinding } from '../../contract/imports';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import { plural } from '../components/format';
  import Prose from '../components/Prose.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import { applyFix } from '../imports/apply-fix';
  import FixControl from '../imports/FixControl.svelte';

  interface Props {
    finding: ShownFinding;
    isFirst: boolean;
    ondismiss: () => void;
  }

  const { finding, isFirst, ondismiss }: Props = $props();
  const { title, summary, diagnostics, offers } = $derived(finding);
  const isWeighty = $derived(diagnostics > 0);
  /** Whoever has an environment elsewhere needs no new one. */
  const picker = $derived(offers.slice(1).find(({ fix }) => fix.kind === 'pick-environment'));
</script>

<li class:lead={isFirst && isWeighty}>
  <span class="icon"><SeverityIcon severity={isWeighty ? 'warning' : 'info'} size={16} decorative /></span>
  <div>
    <div class="heading">
      <h2>{title}</h2>
      {#if isWeighty}<Badge>{plural(diagnostics, 'diagnostic')}</Badge>{/if}
    </div>
    <p class="muted">
      <Prose text={summary} />
      {#if picker}<button type="button" class="link" onclick={() => applyFix(picker.fix)}>
          {picker.fix.title.replaceAll('`', '')}…
        </button>{/if}
    </p>
  </div>
  <div class="action"><FixControl offer={offers[0]} isPrimary={isFirst && isWeighty} /></div>
  <Button icon={X} label="Dismiss: {title}" variant="quiet" onclick={ondismiss} />
</li>

<style>
  li {
    display: grid;
    grid-template-columns: 16px minmax(0, 1fr) fit-content(42%) auto;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-2) var(--space-3) var(--space-2) var(--space-4);
    overflow-wrap: anywhere;
  }
  li:not(:first-child) {
    border-top: 1px solid var(--border);
  }
  .lead {
    background: var(--warning-soft);
  }
  .icon {
    display: flex;
    align-self: start;
    padding-top: 2px;
  }
  .heading {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  h2 {
    font-size: var(--text-md);
    font-weight: 600;
  }
  p {
    margin-top: 1px;
    font-size: var(--text-sm);
  }
  p button {
    text-decoration: underline;
  }
  .action {
    min-width: 0;
  }
</style>
