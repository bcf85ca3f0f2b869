<!-- The picture as layers: asks for a layout whenever the picture or the window changes. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import { formatCount } from '../../components/format';
  import { Answer } from '../../shell/answer.svelte';
  import type { Explorer } from '../explorer.svelte';
  import { draw, type Drawing } from './drawing';
  import GraphCanvas from './GraphCanvas.svelte';
  import Legend from './Legend.svelte';

  const { explorer, inLanes }: { explorer: Explorer; inLanes: boolean } = $props();
  const MARGIN = 16;
  /** The picture is laid out again only when the window's size changes by this much, and not when a panel opens. */
  const SIZE_STEP = 80;

  let stage: HTMLElement | undefined = $state();
  let [stageWidth, windowWidth, windowHeight] = $state([0, 0, 0]);
  let canvas: GraphCanvas | undefined = $state();
  let showsAllLinks = $state(false);
  let isBusy = $state(false);

  let sizeClass = $state('');
  $effect(() => {
    // A hidden view has no width, and keeps its picture.
    if (stageWidth > 0)
      sizeClass = String([windowWidth, windowHeight].map((size) => Math.ceil(size / SIZE_STEP)));
  });
  let room = { width: 800, height: 500 };
  const drawing = new Answer<Drawing>((signal) => {
    const { graph, picture, narrowed } = explorer;
    if (!stage || sizeClass === '') return undefined;
    if (stage.clientWidth > 0)
      room = {
        width: Math.max(stage.clientWidth, 200) - 2 * MARGIN,
        height: Math.max(stage.clientHeight, 200) - 2 * MARGIN,
      };
    untrack(() => (isBusy = true));
    return draw({ graph, picture, narrowed, inLanes }, room, signal).finally(() => (isBusy = false));
  });
  const impliedCount = $derived(drawing.value?.links.filter(({ isImplied }) => isImplied).length ?? 0);

  export function currentCanvas(): GraphCanvas | undefined {
    return canvas;
  }
</script>

<svelte:window bind:innerWidth={windowWidth} bind:innerHeight={windowHeight} />

<div class="stage" bind:this={stage} bind:clientWidth={stageWidth}>
  {#if drawing.value}
    <GraphCanvas
      bind:this={canvas}
      drawing={drawing.value}
      {explorer}
      {showsAllLinks}
      margin={MARGIN}
      {isBusy}
    />
  {:else if drawing.error}
    <p role="alert">The graph could not be laid out: {drawing.error}</p>
  {:else}
    <EmptyState title="Following the imports…" />
  {/if}
</div>
<footer class="muted">
  {#if drawing.value}
    <div class="legend">
      <Legend drawing={drawing.value} lens={explorer.narrowed ? explorer.lens?.kind : undefined} />
    </div>
  {/if}
  {#if impliedCount > 0}
    <label
      title="A link is left out only when a path of drawn links implies it. Point at a node to see all of its own."
    >
      <input type="checkbox" bind:checked={showsAllLinks} />
      {formatCount(impliedCount)} more that paths imply
    </label>
  {/if}
</footer>

<style>
  .stage {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
    overflow: hidden;
  }
  footer {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-3);
    height: 26px;
    padding: 0 var(--space-3);
    background: var(--surface-sunken);
    font-size: var(--text-xs);
  }
  /* What does not fit on the first line is left out whole. */
  .legend {
    flex: 1;
    height: 18px;
    overflow: hidden;
    line-height: 18px;
  }
  label {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
  }
  p {
    margin: auto;
  }
</style>
