<script lang="ts">
  import { least, select, zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from 'd3';
  import { untrack } from 'svelte';
  import { plural } from '../../components/format';
  import type { Explorer } from '../explorer.svelte';
  import type { Drawing } from './drawing';
  import { asSvg } from './export';
  import GraphFrame from './GraphFrame.svelte';
  import GraphLink from './GraphLink.svelte';
  import GraphNode from './GraphNode.svelte';
  import type { TreeNode } from './hierarchy';
  import { ARROW_KEYS, nextBox } from './neighbours';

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
  const READABLE_SCALE = 0.65;
  const HEADS = [
    { suffix: '', size: 8 },
    { suffix: '-wide', size: 11 },
  ];

  let svg: SVGSVGElement;
  let [width, height] = $state([0, 0]);
  let transform: ZoomTransform = $state.raw(zoomIdentity);
  /** The user has moved the picture, so it stays where it is when the pane changes its size. */
  let isMoved = false;
  let hovered: TreeNode | undefined = $state.raw();
  /** Where the arrow keys are while the end of a chain is being picked, when moving must not select. */
  let pointed: TreeNode | undefined = $state.raw();
  const zoomer = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.03, 3])
    .on('zoom', (event: D3ZoomEvent<SVGSVGElement, unknown>) => {
      transform = event.transform;
      isMoved ||= event.sourceEvent !== null;
    });

  const boxOf = (node: TreeNode | undefined): Drawing['nodes'][number] | undefined =>
    drawing.nodes.find((drawn) => drawn.node === node);
  const current = $derived((explorer.chainStart && pointed) || explorer.selectedNode);
  const centre = $derived([hovered, current].find(boxOf));
  const raised = $derived(
    drawing.links.filter(({ link, reverse }) => {
      const { selectedLink } = explorer;
      return (
        link.from === centre ||
        link.to === centre ||
        (selectedLink && [link, reverse?.link].includes(selectedLink))
      );
    }),
  );
  const near = $derived(new Set([centre, ...raised.flatMap(({ link }) => [link.from, link.to])]));
  const links = $derived(showsAllLinks ? drawing.links : drawing.links.filter(({ isImplied }) => !isImplied));
  const shapeCount = $derived(drawing.nodes.length + links.length);
  let placed = $derived(Math.min(drawing.nodes.length + drawing.links.length, 2 * SHAPES_PER_FRAME));
  const isFaded = (node: TreeNode): boolean =>
    explorer.marked
      ? !explorer.marked.has(node)
      : hovered !== undefined && hovered === centre && !near.has(node);

  const fittingScale = (): number =>
    Math.min(1, (width - 2 * margin) / drawing.width, (height - 2 * margin) / drawing.height);

  function centreAt(scale: number): void {
    const [x, y] = [(width - drawing.width * scale) / 2, (height - drawing.height * scale) / 2];
    if (scale > 0)
      select(svg).call(zoomer.transform, zoomIdentity.translate(Math.round(x), Math.round(y)).scale(scale));
  }

  export function fit(): void {
    isMoved = false;
    centreAt(fittingScale());
  }

  export function zoomBy(factor: number): void {
    isMoved = true;
    zoomer.scaleBy(select(svg), factor);
  }

  export function toSvg(): string {
    return asSvg(svg, drawing);
  }

  function bringIntoView(node: TreeNode | undefined): void {
    const box = boxOf(node);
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

  function onkeydown(event: KeyboardEvent): void {
    const [way, box] = [ARROW_KEYS[event.key], boxOf(current)];
    if (way) {
      const next = box ? nextBox(drawing.nodes, box, way) : least(drawing.nodes, ({ y }) => y);
      if (next && explorer.chainStart) pointed = next.node;
      else if (next) explorer.choose(next.node);
    } else if (event.key === 'Enter' && current && explorer.chainStart) explorer.choose(current);
    else if (['Enter', '+'].includes(event.key) && current) explorer.enter(current);
    else if (['Backspace', '-'].includes(event.key) && current?.parent) explorer.collapse(current.parent);
    else return;
    event.preventDefault();
  }

  const hasSize = $derived(width > 0 && height > 0);
  $effect(() => void select(svg).call(zoomer).on('dblclick.zoom', null));
  $effect(() => {
    void drawing;
    if (hasSize) untrack(fit);
  });
  $effect(() => {
    void [drawing, width, height];
    const node = current;
    if (!hasSize) return;
    untrack(() => {
      if (!isMoved && (!node || fittingScale() >= READABLE_SCALE)) fit();
      bringIntoView(node);
    });
  });
  $effect(() => {
    if (placed >= shapeCount) return;
    const frame = requestAnimationFrame(() => (placed += SHAPES_PER_FRAME));
    return () => cancelAnimationFrame(frame);
  });
</script>

<!-- It has keys of its own, which is what the role `application` is for. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  role="application"
  tabindex="0"
  aria-label="Picture. Arrow keys select a node, plus opens it, and minus closes its package."
  aria-busy={isBusy || placed < shapeCount}
  bind:clientWidth={width}
  bind:clientHeight={height}
  {onkeydown}
>
  <svg bind:this={svg} role="img" aria-label="Import graph of {plural(drawing.nodes.length, 'node')}">
    <defs>
      {#each ['plain', 'stressed', 'against'] as tone (tone)}
        {#each HEADS as { suffix, size } (suffix)}
          <marker
            id="head-{tone}{suffix}"
            class={tone}
            markerUnits="userSpaceOnUse"
            viewBox="0 0 8 8"
            markerWidth={size}
            markerHeight={size}
            refX="5.5"
            refY="4"
            orient="auto-start-reverse"
          >
            <path d="M0,0L8,4L0,8Z" />
          </marker>
        {/each}
      {/each}
    </defs>
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions -->
    <rect class="backdrop" width="100%" height="100%" onclick={() => (explorer.selection = null)} />
    <g class="scene" transform={transform.toString()}>
      {#each drawing.frames as drawn (drawn.frame.id)}<GraphFrame {drawn} {explorer} />{/each}
      <g opacity={raised.length > 0 ? 0.22 : 1}>
        {#each links.slice(0, Math.max(0, placed - drawing.nodes.length)) as drawn (drawn.link.id)}
          <GraphLink {drawn} {explorer} isRaised={false} />
        {/each}
      </g>
      <g>
        {#each raised as drawn (drawn.link.id)}<GraphLink {drawn} {explorer} isRaised />{/each}
      </g>
      {#each drawing.nodes.slice(0, placed) as drawn (drawn.node.id)}
        <GraphNode
          {drawn}
          {explorer}
          isFaded={isFaded(drawn.node)}
          isPointed={drawn.node === current}
          onhover={(isOver) => (hovered = isOver ? drawn.node : undefined)}
        />
      {/each}
    </g>
  </svg>
  <span class="visually-hidden" role="status">{current?.name}</span>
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
  div:focus-visible svg {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  .backdrop {
    fill: var(--surface-sunken);
    cursor: grab;
  }
  .plain {
    fill: var(--graph-link);
  }
  .stressed {
    fill: var(--accent);
  }
  .against {
    fill: var(--graph-cycle);
  }
</style>
