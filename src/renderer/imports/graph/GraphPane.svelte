<script lang="ts">
  import ChevronsDownUp from '@lucide/svelte/icons/chevrons-down-up';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import Download from '@lucide/svelte/icons/download';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import * as v from 'valibot';
  import Button from '../../components/Button.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import { formatCount } from '../../components/format';
  import MenuButton from '../../components/MenuButton.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { Answer } from '../../shell/answer.svelte';
  import { saveAs } from '../../shell/desktop';
  import { Remembered } from '../../shell/remembered.svelte';
  import type { Explorer } from '../explorer.svelte';
  import { MODULE_KINDS } from '../wording';
  import { draw, type Drawing } from './drawing';
  import { asDot, asPng } from './export';
  import GraphCanvas from './GraphCanvas.svelte';
  import Legend from './Legend.svelte';
  import LensBar from './LensBar.svelte';
  import ModuleList from './ModuleList.svelte';

  const { explorer }: { explorer: Explorer } = $props();
  const MARGIN = 18;
  const ZOOM_STEP = 1.4;
  /** The picture is laid out again only for a change of width this large. */
  const WIDTH_STEP = 80;
  const ARRANGEMENTS = [
    { value: 'layers', label: 'Layers', title: 'Importers above what they import' },
    { value: 'lanes', label: 'Lanes', title: 'One lane for each search path' },
    { value: 'list', label: 'List', title: 'The same modules, for the keyboard' },
  ] as const;

  const arrangement = new Remembered(
    'imports.arrangement',
    v.picklist(['layers', 'lanes', 'list']),
    'layers',
  );
  let showsAllLinks = $state(false);
  let stage: HTMLElement | undefined = $state();
  let width = $state(0);
  let canvas: { fit(): void; zoomBy(factor: number): void; toSvg(): string } | undefined = $state();
  let isBusy = $state(false);

  let widthClass = $state(0);
  $effect(() => {
    // A hidden view has no width, and keeps its picture.
    if (width > 0) widthClass = Math.ceil(width / WIDTH_STEP);
  });
  const drawing = new Answer<Drawing>((signal) => {
    const { graph, picture, isLoaded } = explorer;
    if (!isLoaded || !stage || widthClass === 0) return undefined;
    const room = {
      width: (stage.clientWidth || widthClass * WIDTH_STEP) - 2 * MARGIN,
      height: Math.max(stage.clientHeight, 120) - 2 * MARGIN,
    };
    untrack(() => (isBusy = true));
    return draw(graph, picture, room, arrangement.value === 'lanes', signal).finally(() => (isBusy = false));
  });
  const strongCount = $derived(drawing.value?.links.filter(({ isStrong }) => isStrong).length ?? 0);
  const linkCount = $derived(drawing.value?.links.length ?? 0);

  const shown = $derived([
    ...(['third-party', 'stdlib', 'unresolved'] as const).map((kind) => ({
      label: MODULE_KINDS[kind],
      checked: !explorer.hiddenKinds.includes(kind),
      run: () => explorer.toggleKind(kind),
    })),
    'separator' as const,
    { label: 'Every link', checked: showsAllLinks, run: () => (showsAllLinks = !showsAllLinks) },
  ]);
  const exports = $derived([
    { label: 'SVG', disabled: !canvas, run: () => canvas && saveAs('imports.svg', canvas.toSvg()) },
    {
      label: 'PNG',
      disabled: !canvas,
      run: async () => canvas && saveAs('imports.png', await asPng(canvas.toSvg())),
    },
    { label: 'DOT', hint: 'for Graphviz', run: () => saveAs('imports.dot', asDot(explorer.picture)) },
  ]);
</script>

<section aria-label="Graph">
  <header>
    <Segmented
      label="Arrangement"
      options={ARRANGEMENTS}
      value={arrangement.value}
      onchange={(value) => (arrangement.value = value)}
    />
    <MenuButton label="Show" entries={shown}>Show</MenuButton>
    <Button icon={ChevronsUpDown} label="Expand all" variant="quiet" onclick={explorer.expandAll} />
    <Button icon={ChevronsDownUp} label="Collapse all" variant="quiet" onclick={explorer.collapseAll} />
    <span class="note muted truncate">
      {#if arrangement.value !== 'list' && !showsAllLinks && strongCount < linkCount}
        <span title="These are the strongest. Point at a node to see all of its own.">
          {formatCount(strongCount)} of {formatCount(linkCount)} links
        </span>
      {/if}
    </span>
    <Button
      icon={Minus}
      label="Zoom out"
      variant="quiet"
      disabled={!canvas}
      onclick={() => canvas?.zoomBy(1 / ZOOM_STEP)}
    />
    <Button
      icon={Plus}
      label="Zoom in"
      variant="quiet"
      disabled={!canvas}
      onclick={() => canvas?.zoomBy(ZOOM_STEP)}
    />
    <Button icon={Maximize} label="Fit" variant="quiet" disabled={!canvas} onclick={() => canvas?.fit()} />
    <MenuButton icon={Download} label="Export" entries={exports} />
  </header>
  <LensBar {explorer} />
  {#if arrangement.value === 'list'}
    <ModuleList {explorer} />
  {:else}
    <div class="stage" bind:this={stage} bind:clientWidth={width}>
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
    <footer class="muted" class:optional={explorer.selection !== null}>
      <Legend showsStdlib={!explorer.hiddenKinds.includes('stdlib')} />
    </footer>
  {/if}
</section>

<style>
  section,
  .stage {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: hidden;
  }
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    height: 40px;
    padding: 0 var(--space-2) 0 var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  .note {
    flex: 1;
    padding: 0 var(--space-2);
    font-size: var(--text-sm);
    text-align: right;
  }
  footer {
    padding: var(--space-1) var(--space-3);
    background: var(--surface-sunken);
    font-size: var(--text-xs);
  }
  @media (height < 720px) {
    .optional {
      display: none;
    }
  }
  p {
    margin: auto;
  }
</style>
