<script lang="ts">
  import { formatCount, plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import type { DrawnNode } from './drawing';

  interface Props {
    drawn: DrawnNode;
    explorer: Explorer;
    isFaded: boolean;
    onhover: (isOver: boolean) => void;
  }

  const { drawn, explorer, isFaded, onhover }: Props = $props();
  const { node, x, y, width, height, title, subtitle } = $derived(drawn);
  const isFolder = $derived(node.children.length > 0);
  const tally = $derived(explorer.tallies.get(node));
  const count = $derived(tally?.count ? formatCount(tally.count) : '');

  function expand(event: MouseEvent): void {
    event.stopPropagation();
    explorer.expand(node);
  }
</script>

<!-- The list offers all of this from the keyboard. -->
<!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
<g
  class="node {node.kind}"
  class:folder={isFolder}
  class:selected={explorer.selectedNode === node}
  class:marked={explorer.marked?.has(node)}
  class:faded={isFaded}
  data-name={node.name}
  transform="translate({x},{y})"
  onclick={() => explorer.choose(node)}
  onpointerenter={() => onhover(true)}
  onpointerleave={() => onhover(false)}
>
  <title>{node.name}{tally?.count ? `: ${plural(tally.count, 'diagnostic')}` : ''}</title>
  <rect class="box" {width} {height} rx={subtitle ? 6 : height / 2} />
  <text class="title" x={subtitle ? 10 : 9} y="15">{title}</text>
  {#if subtitle}<text class="subtitle" x="10" y="28">{subtitle}</text>{/if}
  {#if isFolder}
    <g class="expand" transform="translate({width - 14},{height / 2})" onclick={expand}>
      <title>Expand</title>
      <circle r="9" /><path d="M-4,0H4M0,-4V4" />
    </g>
  {/if}
  {#if count}
    {@const span = 9 + count.length * 6}
    <g class="tally" class:errors={tally?.hasErrors} transform="translate({width + 4 - span},-8)">
      <rect width={span} height="14" rx="7" /><text x={span / 2} y="10.5">{count}</text>
    </g>
  {/if}
</g>

<style>
  .node {
    cursor: pointer;
    fill: var(--text);
  }
  .box {
    fill: var(--surface-raised);
    stroke: var(--border-strong);
  }
  .title {
    font-size: 12px;
    font-weight: 500;
  }
  .subtitle {
    fill: var(--text-muted);
    font-size: 10px;
  }
  .folder .box {
    fill: var(--accent-soft);
  }
  .third-party .box {
    fill: var(--success-soft);
  }
  .stdlib .box {
    fill: var(--border);
  }
  .unresolved {
    fill: var(--error);
  }
  .unresolved .box {
    fill: var(--error-soft);
    stroke: var(--error);
    stroke-dasharray: 3 2;
  }
  .marked .box {
    fill: var(--match);
  }
  .node:hover .box,
  .selected .box {
    stroke: var(--accent);
  }
  .selected .box {
    stroke-width: 2;
  }
  .faded > :not(.box) {
    opacity: 0.35;
  }
  .faded .box {
    fill: var(--surface-sunken);
    stroke: var(--border);
  }
  .expand circle {
    fill: transparent;
  }
  .expand:hover circle {
    fill: var(--surface-pressed);
  }
  .expand path {
    stroke: var(--accent);
    stroke-width: 1.5;
  }
  .tally {
    fill: var(--warning);
  }
  .tally.errors {
    fill: var(--error);
  }
  .tally text {
    fill: var(--surface);
    font-size: 10px;
    font-weight: 600;
    text-anchor: middle;
  }
</style>
