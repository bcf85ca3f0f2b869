<script lang="ts">
  import { formatCount, plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import type { DrawnNode } from './drawing';

  interface Props {
    drawn: DrawnNode;
    explorer: Explorer;
    isFaded: boolean;
    isPointed: boolean;
    onhover: (isOver: boolean) => void;
  }

  const { drawn, explorer, isFaded, isPointed, onhover }: Props = $props();
  const { node, x, y, width, height, title, count } = $derived(drawn);
  const isOwn = $derived(node.kind === 'first-party');
  const diagnostics = $derived(explorer.tallies.get(node) ?? 0);
  const facts = $derived(
    [
      count && `${count} ${isOwn ? 'modules' : 'packages'}`,
      diagnostics > 0 && plural(diagnostics, 'diagnostic'),
    ].filter(Boolean),
  );

  function expand(event: MouseEvent): void {
    event.stopPropagation();
    explorer.expand(node);
  }
</script>

<!-- The canvas as a whole takes the keys. -->
<!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
<g
  class="node {node.kind}"
  class:folder={count && isOwn}
  class:selected={isPointed || (explorer.lens?.kind === 'focus' && explorer.lens.id === node.id)}
  class:marked={explorer.marked?.has(node)}
  class:faded={isFaded}
  data-name={node.name}
  transform="translate({x},{y})"
  onclick={() => explorer.choose(node)}
  onpointerenter={() => onhover(true)}
  onpointerleave={() => onhover(false)}
>
  <title>{[node.name, ...facts].join(', ')}</title>
  <rect class="box" {width} {height} rx={isOwn ? 6 : height / 2} />
  <text class="title" x="10" y="17.5">{title}</text>
  {#if count}
    <text class="count" x={width - 25} y="17.5">{count}</text>
    <g class="expand" transform="translate({width - 14},{height / 2})" onclick={expand}>
      <title>Expand</title>
      <circle r="10" /><path d="M-4,0H4M0,-4V4" />
    </g>
  {/if}
  {#if diagnostics > 0}
    {@const text = formatCount(diagnostics)}
    {@const span = 8 + text.length * 6}
    <g class="tally" transform="translate({width + 9 - span},-9)">
      <rect width={span} height="14" rx="7" /><text x={span / 2} y="10.5">{text}</text>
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
    stroke: var(--graph-link);
  }
  .title {
    font-size: 13px;
    font-weight: 500;
  }
  .count {
    fill: var(--text-muted);
    font-size: 11px;
    text-anchor: end;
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
  }
  .unresolved .box,
  .unreported .box {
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
  .tally rect {
    fill: var(--surface);
    stroke: var(--border-strong);
  }
  .tally text {
    fill: var(--text-muted);
    font-size: 10px;
    font-weight: 600;
    text-anchor: middle;
  }
</style>
