<script lang="ts">
  import { SEVERITIES } from '../../contract/diagnostics';
  import { formatCount, plural } from '../components/format';
  import type { Bar } from './bars';
  import { SEVERITY_NOUNS } from './wording';

  interface Props {
    bars: readonly Bar[];
    labelOf?: (name: string) => string;
    isChosen: (name: string) => boolean;
    onpick: (name: string) => void;
  }

  const { bars, labelOf = (name) => name, isChosen, onpick }: Props = $props();
  const FEW = 7;
  const MANY = 60;
  let expanded = $state(false);
  const shown = $derived(bars.filter(({ name }, index) => index < (expanded ? MANY : FEW) || isChosen(name)));

  function describe({ name, counts }: Bar): string {
    const present = SEVERITIES.filter((severity) => counts[severity] > 0);
    return `${name}: ${present.map((severity) => plural(counts[severity], SEVERITY_NOUNS[severity])).join(', ')}`;
  }
</script>

<div class="bars">
  {#each shown as bar (bar.name)}
    <button
      type="button"
      class="bar"
      aria-pressed={isChosen(bar.name)}
      title={describe(bar)}
      onclick={() => onpick(bar.name)}
    >
      <span class="truncate">{labelOf(bar.name)}</span>
      <span class="numeric muted">{formatCount(bar.total)}</span>
      <span class="track">
        {#each SEVERITIES.filter((severity) => bar.counts[severity] > 0) as severity (severity)}
          <span
            style:width="{(100 * bar.counts[severity]) / bars[0].total}%"
            style:background="var(--{severity}-bar)"
          ></span>
        {/each}
      </span>
    </button>
  {/each}
  {#if bars.length > FEW}
    <button type="button" class="more link" onclick={() => (expanded = !expanded)}>
      {expanded ? 'Show fewer' : `Show ${Math.min(bars.length, MANY) - FEW} more`}
    </button>
  {/if}
</div>

<style>
  .bars {
    margin-top: var(--space-1);
    font-size: var(--text-sm);
  }
  .bar {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 3px var(--space-2);
    width: 100%;
    padding: var(--space-1) var(--space-2) 6px;
    border-radius: var(--radius);
  }
  .bar:hover {
    background: var(--surface-hover);
  }
  .bar[aria-pressed='true'] {
    background: var(--accent-soft);
  }
  .track {
    display: flex;
    grid-column: 1 / -1;
    gap: 1px;
    height: 3px;
    border-radius: 2px;
    background: var(--surface-hover);
  }
  .track span {
    min-width: 3px;
    border-radius: 2px;
  }
  .more {
    margin: var(--space-1) var(--space-2) 0;
  }
</style>
