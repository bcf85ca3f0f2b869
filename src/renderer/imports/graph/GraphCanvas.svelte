<script lang="ts">
  import { select, zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from 'd3';
  import { untrack } from 'svelte';
  import { plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import type { Drawing, DrawnLink } from './drawing';
  import { asSvg } from './export';
  import GraphNode from './GraphNode.svelte';
  import type { TreeNode } from './hierarchy';

  interface Props {
    drawing: Drawing;
    explorer: Explorer;
    showsAllLinks: boolean;
    margin: number;
    isBusy: boolean;
  }

  const { drawing, explorer, showsAllLinks, margin, isBusy }: Props = $props();
  /** A large drawing is put into the page this many shapes at a time, so that input gets its turn. */
  const SHAPES_PER_FRAME = 70;
  const READABLE_SCALE = 0.8;

  let svg: SVGSVGElement;
  let [width, height] = $state([0, 0]);
  let transform: ZoomTransform = $state.raw(zoomIdentity);
  let hovered: TreeNode | undefined = $state.raw();
  const zoomer = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.05, 3])
    .on('zoom', (event: D3ZoomEvent<SVGSVGElement, unknown>) => (transform = event.transform));

  const centre = $derived(
    [hovered, explorer.selectedNode].find((node) => drawing.nodes.some((drawn) => drawn.node === node)),
  );
  const raised = $derived(
    drawing.links.filter(
      ({ link }) => link.from === centre || link.to === centre || link === explorer.selectedLink,
    ),
  );
  const near = $derived(new Set([centre, ...raised.flatMap(({ link }) => [link.from, link.to])]));
  const links = $derived(showsAllLinks ? drawing.links : drawing.links.filter(({ isStrong }) => isStrong));
  const shapeCount = $derived(drawing.nodes.length + links.length);
  let placed = $derived(Math.min(drawing.nodes.length + drawing.links.length, 2 * SHAPES_PER_FRAME));
  const isFaded = (node: TreeNode): boolean =>
    explorer.marked
      ? !explorer.marked.has(node)
      : hovered !== undefined && hovered === centre && !near.has(node);

  export function fit(): void {
    const scale = Math.min(1, (width - 2 * margin) / drawing.width, (height - 2 * margin) / drawing.height);
    const [x, y] = [(width - drawing.width * scale) / 2, (height - drawing.height * scale) / 2];
    if (scale > 0)
      select(svg).call(zoomer.transform, zoomIdentity.translate(Math.round(x), Math.round(y)).scale(scale));
  }

  export function zoomBy(factor: number): void {
    zoomer.scaleBy(select(svg), factor);
  }

  export function toSvg(): string {
    return asSvg(svg, drawing);
  }

  function bringIntoView(node: TreeNode | undefined): void {
    const box = drawing.nodes.find((drawn) => drawn.node === node);
    if (box === undefined) return;
    if (transform.k < READABLE_SCALE) {
      zoomer.scaleTo(select(svg), 1);
      zoomer.translateTo(select(svg), box.x + box.width / 2, box.y + box.height / 2);
    }
    const [[left, top], [right, bottom]] = [
      transform.apply([box.x, box.y]),
      transform.apply([box.x + box.width, box.y + box.height]),
    ];
    const shift = (start: number, end: number, room: number): number =>
      (start < 0 ? margin - start : end > room ? room - margin - end : 0) / transform.k;
    zoomer.translateBy(select(svg), shift(left, right, width), shift(top, bottom, height));
  }

  const hasSize = $derived(width > 0);
  $effect(() => void select(svg).call(zoomer).on('dblclick.zoom', null));
  $effect(() => {
    void drawing;
    if (hasSize) untrack(fit);
  });
  $effect(() => {
    const { selectedNode, narrowed } = explorer;
    void drawing;
    if (height > 0 && narrowed === null) untrack(() => bringIntoView(selectedNode));
  });
  $effect(() => {
    if (placed >= shapeCount) return;
    const frame = requestAnimationFrame(() => (placed += SHAPES_PER_FRAME));
    return () => cancelAnimationFrame(frame);
  });

  function clearSelection(): void {
    explorer.selection = null;
  }
</script>

{#snippet arrow({ link, path, timing, inCycle }: DrawnLink, isRaised: boolean)}
  {@const tone = inCycle ? 'cycle' : isRaised ? 'raised' : 'plain'}
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
  <g
    class="arrow"
    data-link="{link.from.name} → {link.to.name}"
    onclick={() => (explorer.selection = { kind: 'link', id: link.id })}
  >
    <title>{link.from.name} → {link.to.name}: {plural(link.imports.length, 'import')}</title>
    <path class="handle" d={path} />
    <path
      class="line {tone} {timing}"
      class:outward={link.to.kind !== 'first-party' && !isRaised}
      d={path}
      stroke-width={Math.min(3, 1 + Math.log10(link.imports.length) * 0.8)}
      marker-end="url(#head-{tone})"
    />
  </g>
{/snippet}

<div bind:clientWidth={width} bind:clientHeight={height} aria-busy={isBusy || placed < shapeCount}>
  <svg bind:this={svg} role="img" aria-label="Import graph of {plural(drawing.nodes.length, 'node')}">
    <defs>
      {#each ['plain', 'raised', 'cycle'] as tone (tone)}
        <marker
          id="head-{tone}"
          class={tone}
          markerUnits="userSpaceOnUse"
          markerWidth="7"
          markerHeight="7"
          refX="6"
          refY="3.5"
          orient="auto"
        >
          <path class="head" d="M0,0L7,3.5L0,7Z" />
        </marker>
      {/each}
    </defs>
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
    <rect class="backdrop" width="100%" height="100%" onclick={clearSelection} />
    <g class="scene" transform={transform.toString()}>
      {#each drawing.lanes as lane (lane.y)}
        <rect class="lane" x={lane.x} y={lane.y} width={lane.width} height={lane.height} rx="10" />
      {/each}
      <g opacity={raised.length > 0 || links.length > drawing.nodes.length * 3 ? 0.35 : 0.85}>
        {#each links.slice(0, Math.max(0, placed - drawing.nodes.length)) as drawn (drawn.link.id)}{@render arrow(
            drawn,
            false,
          )}{/each}
      </g>
      <g>
        {#each raised as drawn (drawn.link.id)}{@render arrow(drawn, true)}{/each}
      </g>
      {#each drawing.lanes as lane (lane.y)}<text class="lane-title" x={lane.x + 12} y={lane.y + 18}>
          {lane.title}
        </text>{/each}
      {#each drawing.nodes.slice(0, placed) as drawn (drawn.node.id)}
        <GraphNode
          {drawn}
          {explorer}
          isFaded={isFaded(drawn.node)}
          onhover={(isOver) => (hovered = isOver ? drawn.node : undefined)}
        />
      {/each}
    </g>
  </svg>
</div>

<style>
  div,
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    user-select: none;
  }
  .backdrop {
    fill: var(--surface-sunken);
    cursor: grab;
  }
  .lane {
    fill: var(--surface);
    stroke: var(--border);
    pointer-events: none;
  }
  .lane-title {
    fill: var(--text-muted);
    font-size: var(--text-xs);
    font-weight: 600;
  }
  .arrow {
    fill: none;
    cursor: pointer;
  }
  .handle {
    stroke: transparent;
    stroke-width: 8;
  }
  .line {
    stroke: currentcolor;
  }
  .head {
    fill: currentcolor;
  }
  .plain {
    color: var(--graph-link);
  }
  .raised,
  .arrow:hover .line {
    color: var(--accent);
  }
  .cycle {
    color: var(--graph-cycle);
  }
  .outward {
    opacity: 0.45;
  }
  .deferred {
    stroke-dasharray: 1.5 3;
  }
  .type-only {
    stroke-dasharray: 6 4;
  }
</style>
