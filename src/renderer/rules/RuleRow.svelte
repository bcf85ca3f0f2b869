<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { RULE_LEVELS } from '../../../core/config/schema';
  import type { RuleState } from '../../../core/inspect/settings/rule-overview';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import { formatCount, plural } from '../components/format';
  import Highlighted from '../components/Highlighted.svelte';
  import Prose from '../components/Prose.svelte';
  import Segmented from '../components/Segmented.svelte';
  import SeverityIcon from '../components/SeverityIcon.svelte';
  import { navigation } from '../shell/navigation.svelte';
  import { draft } from './draft.svelte';
  import { LEVEL_LABELS } from './levels';

  interface Props {
    state: RuleState;
    words: readonly string[];
    isOpen: boolean;
    onchoose: () => void;
    onoverrides: () => void;
  }

  const { state, words, isOpen, onchoose, onoverrides }: Props = $props();
  const { rule, level, count, hidden, isWritten } = $derived(state);
  const { summary, defaultLevel: usual } = $derived(state.listed);
  const overridden = $derived(state.overrides.filter((each) => each.level !== null).length);
  const options = $derived(
    RULE_LEVELS.map((value) => ({
      value,
      label: LEVEL_LABELS[value],
      title: value === usual ? 'The default' : undefined,
    })),
  );
</script>

<div class="row" class:open={isOpen}>
  <button type="button" class="about" aria-expanded={isOpen} onclick={onchoose}>
    <span class="name truncate">
      <Highlighted text={rule} {words} />
      {#if level !== usual}<span class="usual muted">default: {LEVEL_LABELS[usual].toLowerCase()}</span>{/if}
    </span>
    <span class="muted truncate summary"><Prose text={summary} {words} /></span>
  </button>
  {#if overridden > 0}
    <button type="button" onclick={onoverrides}>
      <Badge tone="accent">{plural(overridden, 'override')}</Badge>
    </button>
  {/if}
  <span class="counts numeric">
    {#if count > 0}
      <button
        type="button"
        class="link"
        title="Show them"
        onclick={() => navigation.go({ view: 'diagnostics', rule })}
      >
        {formatCount(count)} found
      </button>
    {/if}
    {#if hidden > 0}<span class="muted">would add {formatCount(hidden)}</span>{/if}
  </span>
  <Segmented label={rule} {options} value={level} onchange={(value) => draft.setRule(rule, value)}>
    {#snippet option({ value, label })}
      {#if value === level}<SeverityIcon severity={value} size={13} decorative />{/if}{label}
    {/snippet}
  </Segmented>
  <span class="reset">
    {#if isWritten}<Button
        icon={RotateCcw}
        label="Reset {rule}"
        variant="quiet"
        onclick={() => draft.setRule(rule, null)}
      />{/if}
  </span>
</div>

<style>
  .row {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding-right: var(--space-2);
  }
  .row:hover {
    background: var(--surface-sunken);
  }
  .row.open {
    background: var(--accent-soft);
  }
  .about {
    display: grid;
    flex: 1;
    min-width: 0;
    padding: 7px 0 7px var(--space-4);
  }
  .name {
    font-weight: 500;
  }
  .usual {
    margin-left: 6px;
    font-size: var(--text-xs);
    font-weight: 400;
  }
  .summary,
  .counts {
    font-size: var(--text-sm);
  }
  .counts {
    display: grid;
    justify-items: end;
    white-space: nowrap;
  }
  .reset {
    width: var(--control-height);
    margin-left: calc(-1 * var(--space-2));
  }
</style>
