<script lang="ts">
  import ChevronsDownUp from '@lucide/svelte/icons/chevrons-down-up';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import Download from '@lucide/svelte/icons/download';
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import * as v from 'valibot';
  import Button from '../../components/Button.svelte';
  import EmptyState from '../../components/EmptyState.svelte';
  import { formatCount } from '../../components/format';
  import MenuButton from '../../components/MenuButton.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import { saveAs } from '../../shell/desktop';
  import { Remembered } from '../../shell/remembered.svelte';
  import type { Explorer } from '../explorer.svelte';
  import Matrix from '../matrix/Matrix.svelte';
  import { asDot, asPng } from './export';
  import { NODE_KINDS } from './hierarchy';
  import Layers from './Layers.svelte';
  import LensBar from './LensBar.svelte';
  import ModuleList from './ModuleList.svelte';

  const { explorer }: { explorer: Explorer } = $props();
  const ZOOM_STEP = 1.4;
  const ARRANGEMENTS = [
    { value: 'layers', label: 'Layers', title: 'Importers above what they import' },
    { value: 'matrix', label: 'Matrix', title: 'Every link, at any size' },
    { value: 'lanes', label: 'Lanes', title: 'One lane for each search path' },
    { value: 'list', label: 'List', title: 'The same modules, with their counts' },
  ] as const;

  const arrangement = new Remembered(
    'imports.arrangement',
    v.picklist(ARRANGEMENTS.map(({ value }) => value)),
    'layers',
  );
  let layers: Layers | undefined = $state();
  const canvas = $derived(layers?.currentCanvas());

  const shown = $derived([
    ...(explorer.testCount > 0
      ? [
          {
            label: 'Tests and migrations',
            hint: formatCount(explorer.testCount),
            checked: explorer.showsTests,
            run: () => (explorer.showsTests = !explorer.showsTests),
          },
        ]
      : []),
    ...(['third-party', 'stdlib', 'unresolved'] as const).map((kind) => ({
      label: NODE_KINDS[kind],
      checked: !explorer.hiddenKinds.includes(kind),
      run: () => explorer.toggleKind(kind),
    })),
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
    <span class="optional">
      <Button icon={ChevronsUpDown} label="Expand all" variant="quiet" onclick={explorer.expandAll} />
      <Button icon={ChevronsDownUp} label="Collapse all" variant="quiet" onclick={explorer.collapseAll} />
    </span>
    <span class="note muted">
      {#if explorer.testCount > 0}
        <label title="Tests and migrations that the rest of the project does not import">
          <input type="checkbox" bind:checked={explorer.showsTests} />
          {formatCount(explorer.testCount)} tests and migrations
        </label>
      {/if}
    </span>
    {#if canvas}
      <span class="optional">
        <Button icon={Minus} label="Zoom out" variant="quiet" onclick={() => canvas.zoomBy(1 / ZOOM_STEP)} />
        <Button icon={Plus} label="Zoom in" variant="quiet" onclick={() => canvas.zoomBy(ZOOM_STEP)} />
      </span>
      <Button icon={Maximize} label="Fit" variant="quiet" onclick={() => canvas.fit()} />
    {/if}
    <MenuButton icon={Download} label="Export" entries={exports} />
  </header>
  <LensBar {explorer} />
  {#if !explorer.isLoaded}
    <EmptyState title="Following the imports…" />
  {:else if arrangement.value === 'list'}
    <ModuleList {explorer} />
  {:else if arrangement.value === 'matrix'}
    <Matrix {explorer} />
  {:else}
    <Layers bind:this={layers} {explorer} inLanes={arrangement.value === 'lanes'} />
  {/if}
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    overflow: hidden;
    container-type: inline-size;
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
  .optional,
  label {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    white-space: nowrap;
  }
  .note {
    flex: 1;
    font-size: var(--text-sm);
  }
  /* The menu Show has the same switch. */
  @container (width < 760px) {
    label {
      display: none;
    }
  }
  @container (width < 560px) {
    .optional {
      display: none;
    }
    header {
      gap: 0;
      padding: 0 2px 0 var(--space-1);
    }
  }
</style>
